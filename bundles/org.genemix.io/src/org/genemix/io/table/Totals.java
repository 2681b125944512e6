package org.genemix.io.table;

import java.util.regex.Pattern;

/** The rows among the genes that are totals. */
final class Totals {
    /** The totals that HTSeq, in its several versions, and STAR put among the genes. */
    private static final Pattern COUNTER_TOTAL = Pattern.compile(
            "_{0,2}(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)|_(empty|lowaqual|notaligned|ambiguous_readpair_position)|N_(unmapped|multimapping|noFeature|ambiguous)");

    /** What a spreadsheet's user adds at the bottom. */
    private static final Pattern SUM_ROW = Pattern.compile("(?i)(grand )?totals?:?|sum:?|mean|average");

    private Totals() {}

    /** This is asked of every row, and few names begin as the totals do. */
    static boolean isCounters(String id) {
        return id.length() > 5
                && "_Nant".indexOf(id.charAt(0)) >= 0
                && COUNTER_TOTAL.matcher(id).matches();
    }

    static boolean isUsers(String lastId) {
        return SUM_ROW.matcher(lastId).matches();
    }
}
