package org.shredgw.dft.berkeleygw;

import java.util.List;
import org.shredgw.dft.run.StateBlock;

/** WFN or WFN.h5, which is open only while a block of it is. */
interface WfnFile {
    WfnHeader header();

    StateBlock open(int spin, int point);

    default List<String> warnings() {
        return List.of();
    }
}
