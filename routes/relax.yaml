# How a pw.x deck becomes a finished run. The dft stage sends each deck here: the user's, and those written for a structure.
# It is loaded for the first deck, and only if the operator has set relax.command.
- route:
    id: relax
    from:
      uri: direct:relax
      steps:
        # Writes the deck into a work folder, and puts that folder and relax.command into camel-exec's headers.
        - to:
            uri: gw:deck
        - to:
            uri: exec:pw.x
            parameters:
              allowControlHeaders: true
              commandExecutor: "#class:org.shredgw.camel.StoppableExecutor"
        # Fails with the reason unless the run converged. The body is then its save folder.
        - to:
            uri: gw:relaxed
