package org.shredgw.dft.espresso;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.dft.xc.Functional;

class FunctionalNamesTest {
    @ParameterizedTest
    @CsvSource({
        "LDA, PZ",
        "SLA  PZ   NOGX NOGC, PZ",
        "sla-pw-nogx-nogc, PW92",
        "SLA+PW+PBX+PBC, PBE",
        "PBEsol, PBESOL",
        "XC-001I-004I-010I-008I-000I-000I, PBESOL",
        "XC-000I-000I-101L-130L-000I-000I, PBE",
        "XC-001L-012L-000I-000I-000I-000I, PW92",
        "XC-001L-013L, PW92",
        "XC-001I-009L-000I-000I, PZ",
        "xc-000i-000i-116l-133l, PBESOL",
        "XC-001I-000I-003I-130L-000I-000I, PBE",
        "XC-000I-020L-000I-000I-000I-000I, TETER",
        "GGA_X_PBE GGA_C_PBE, PBE",
        "XC_GGA_C_PBE_SOL+XC_GGA_X_PBE_SOL, PBESOL",
        "lda_x lda_c_pw, PW92"
    })
    void knowsEachSpelling(String name, Functional expected) {
        assertEquals(Optional.of(expected), FunctionalNames.parse(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PBE0",
                "PW91",
                "REVPBE",
                "SCAN",
                "SLA PW PBX PBC VDW1",
                "SLA PZ B88 P86",
                "XC-000I-000I-003I-004I",
                "XC-001I-001I-003I-004I",
                "XC-001I-004I-101L-130L",
                "XC-000I-000I-101L-133L",
                "GGA_X_PBE",
                "no shortname",
                "XC-001I-004I-003I-004I-000I-263L",
                ""
            })
    void takesNoOtherForOneThatItKnows(String name) {
        assertEquals(Optional.empty(), FunctionalNames.parse(name));
    }
}
