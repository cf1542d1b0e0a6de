package example;

import org.apache.camel.Exchange;
import org.shredgw.camel.StageCall;
import org.shredgw.camel.StageProcessor;
import org.shredgw.math.ComplexArray;
import org.shredgw.plan.Plan;
import org.shredgw.screening.Screening;

/** A model of silicon that ignores P: ε(K, iω) = 1 + ω_p² / (ω² + E² + k_F² K²/3 + K⁴/4), with no local fields. */
public class ModelDielectric implements StageProcessor {
    private static final double CONSTANT = 12;
    private static final double DENSITY = 8 / 270.0;

    @Override
    public String name() {
        return "model";
    }

    @Override
    public void process(Exchange exchange) {
        StageCall call = StageCall.of(exchange);
        Plan plan = call.plan();
        Screening screening = Screening.fromInverse(plan.waves(), plan.poleFit(), call.resources(), (q, sample) -> {
            double[][] waves = plan.waves().waveVectors(q);
            double[][] inverse = new double[waves.length][waves.length];
            for (int g = 0; g < waves.length; g++) {
                inverse[g][g] =
                        1 / epsilon(waves[g], plan.frequencies().get(sample).omega());
            }
            return new ComplexArray(inverse, new double[waves.length][waves.length]);
        });
        exchange.getMessage().setBody(screening);
    }

    private static double epsilon(double[] wave, double omega) {
        double k2 = wave[0] * wave[0] + wave[1] * wave[1] + wave[2] * wave[2];
        double plasma2 = 4 * Math.PI * DENSITY;
        double fermi2 = Math.pow(3 * Math.PI * Math.PI * DENSITY, 2.0 / 3);
        return 1 + plasma2 / (omega * omega + plasma2 / (CONSTANT - 1) + fermi2 * k2 / 3 + k2 * k2 / 4);
    }
}
