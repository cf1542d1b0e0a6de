package org.shredgw.bands;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.shredgw.core.PublicApi;

/** Where the highest filled and the lowest empty DFT band touch, so that there is no gap. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record Semimetal(
        @JsonPropertyDescription("Reduced coordinates.") List<Double> k,
        @JsonPropertyDescription("In words, such as K.") String place,

        @JsonPropertyDescription("Whether the job's mesh holds the point. If not, gap is an artefact of the mesh.")
        boolean onMesh,

        @JsonPropertyDescription("A mesh that holds the point: the job's own, or the next finer one through Γ.")
        String mesh) {}
