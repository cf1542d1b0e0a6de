# A Kamelet-style route template: watches a folder, and sends each job's result on as JSON.
- routeTemplate:
    id: gw-folder
    parameters:
      - name: inbox
        description: The folder to watch. Each entry is a finished DFT run.
      - name: out
        description: Gets a folder for each job, with status.json and result.json.
      - name: settle
        description: How long a job's files must stay unchanged before it starts.
        defaultValue: 5s
      - name: sink
        description: The endpoint that receives each result.
        defaultValue: log:gw-results
    from:
      uri: gw:watch
      parameters:
        inbox: "{{inbox}}"
        out: "{{out}}"
        watch.settle: "{{settle}}"
      steps:
        - to:
            uri: gw:run
        - to:
            uri: gw:save
        - marshal:
            json:
              library: Jackson
        - to:
            uri: "{{sink}}"
