package example;

import org.apache.camel.builder.RouteBuilder;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Its folders and settings are in application.properties. */
@SpringBootApplication
public class GapService extends RouteBuilder {
    @Override
    public void configure() {
        from("gw:watch").routeId("gaps").to("gw:run").to("gw:save").to("seda:results");
    }
}
