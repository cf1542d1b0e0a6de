package org.shredgw.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.Crystal;
import org.shredgw.math.Matrix3;

/** Small files of rocksalt MgO, and ways to read and compare structures. */
public final class Samples {
    public static final String POSCAR = """
            MgO
            4.2
            0 0.5 0.5
            0.5 0 0.5
            0.5 0.5 0
            Mg O
            1 1
            Direct
            0 0 0
            0.5 0.5 0.5
            """;

    static final String CIF = """
            data_global
            _publ_section_title
            ;
             It's data_less; loop_ _cell_length_a 9
            ;
            data_periclase
            _chemical_formula_sum 'Mg O'
            _Cell_Length_A 4.200(1) # at 300 K
            _cell.length_b 4.200(1)
            _cell_length_c 4.2
            _cell_angle_alpha 90.
            _cell_angle_beta 90.
            _cell_angle_gamma 90.
            _symmetry_space_group_name_H-M 'F 1'
            loop_
            _symmetry_equiv_pos_site_id
            _symmetry_equiv_pos_as_xyz
            1 'x, y, z'
            2 X,1/2+Y,0.5+Z
            3 '+x+1/2,y,z-1/2'
            4 "1/2+x, 1/2+y, z"
            loop_
            _atom_site_label
            _atom_site_type_symbol
            _atom_site_occupancy
            _atom_site_fract_x
            _atom_site_fract_y
            _atom_site_fract_z
            Mg1 Mg2+ 1.000(3) 0 0 0
            O1 O2- ? .5 0.5000(2) 0.5
            """;

    static final String XYZ = """
            2
            Lattice="0 2.1 2.1 2.1 0 2.1 2.1 2.1 0" Properties=species:S:1:pos:R:3 note="a \\"b=c\\"" pbc="T T T"
            Mg 0 0 0
            O 2.1 2.1 2.1
            """;

    /** A relaxation of two steps, cut down to the elements that are read. */
    static final String VASPRUN = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <modeling>
             <generator><i name="version" type="string">6.3.0 </i></generator>
             <parameters>
              <separator name="electronic"><i name="NELECT"> 8.0</i><i name="NELM"> 60</i>
               <separator name="electronic spin"><i name="ISPIN"> 1</i><v name="MAGMOM"> 2.0 -1.0</v></separator>
              </separator>
              <separator name="ionic"><i name="NSW"> 9</i><i name="IBRION"> 2</i></separator>
              <i name="LDAU"> F </i><i name="LHFCALC"> F </i>
              <separator name="response functions"><i name="NELM"> 1</i></separator>
             </parameters>
             <atominfo><array name="atomtypes"><set>
              <rc><c> 1</c><c>Mg</c><c> 24.3</c><c> 2.0</c><c> PAW_PBE Mg 13Apr2007 </c></rc>
              <rc><c> 1</c><c>O </c><c> 16.0</c><c> 6.0</c><c> PAW_PBE O_s 07Sep2000 </c></rc>
             </set></array></atominfo>
             <calculation><scstep/><scstep/><scstep/></calculation>
             <calculation><scstep/><scstep/><eigenvalues><r> ******* </r></eigenvalues></calculation>
             <structure name="finalpos">
              <crystal><varray name="basis"><v>0 2.1 2.1</v><v>2.1 0 2.1</v><v>2.1 2.1 0</v></varray></crystal>
              <varray name="positions"><v>0 0 0</v><v>0.5 0.5 0.5</v></varray>
             </structure>
            </modeling>
            """;

    private Samples() {}

    public static Structure read(Path input) {
        List<Path> found = StructureFinder.in(input);
        assertFalse(found.isEmpty(), input + " is not taken for a structure");
        return StructureFinder.read(input, found, Optional.empty());
    }

    public static Structure read(Path file, String text) throws IOException {
        return read(Files.writeString(file, text));
    }

    /** Equal but for the orientation, the order of the atoms and their choice of cell. */
    static void assertSame(Crystal expected, Crystal actual, String name) {
        for (int pair = 0; pair < 9; pair++) {
            assertEquals(metric(expected, pair), metric(actual, pair), 1e-4, name);
        }
        assertEquals(expected.atoms().size(), actual.atoms().size(), name);
        for (Crystal.Atom atom : expected.atoms()) {
            assertTrue(
                    actual.atoms().stream()
                            .anyMatch(other -> other.label().equals(atom.label())
                                    && actual.lattice().separation(other.position(), atom.position()) < 1e-4),
                    name + " lacks " + atom);
        }
    }

    private static double metric(Crystal crystal, int pair) {
        Matrix3 vectors = crystal.lattice().vectors();
        return vectors.row(pair / 3).dot(vectors.row(pair % 3));
    }
}
