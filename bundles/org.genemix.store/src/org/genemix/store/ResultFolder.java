package org.genemix.store;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Guard;

/** Which files of a folder are a result's own. */
public final class ResultFolder {
    public static final FolderKind KIND = new FolderKind("a result", ResultReader::isResult, ResultFolder::own);
    static final String DATA =
            "data/(expression\\.tsv|samples\\.tsv|genes\\.tsv|prepared\\.(json|npy)|prepared-samples\\.tsv|(curves|reads-per-base|set-\\d+)\\.npy|sets\\.json|options/[a-z0-9-]+\\.tsv)";
    private static final Pattern FIXED = Pattern.compile(
            "(result|checksums)\\.json|(assignments|posteriors|candidates)\\.tsv|report\\.html|\\.(update|commit)(/.*)?|"
                    + DATA);

    private ResultFolder() {}

    /** The guard of a command that reads these files. */
    public static Guard guard(List<Path> reads, boolean force) {
        return new Guard(reads, force, List.of(KIND, ShardFolder.KIND));
    }

    private static Predicate<String> own(Path folder) {
        try {
            return FIXED.asMatchPredicate()
                    .or(listed(Json.read(folder.resolve(ResultJson.FILE))).collect(Collectors.toSet())::contains);
        } catch (IOException | RuntimeException damaged) {
            return FIXED.asMatchPredicate();
        }
    }

    /** The files that come and go with a result's tables, figures and candidates. */
    static Stream<String> listed(JsonObject index) {
        return Stream.of(
                        Json.objects(index, "tables", table -> "tables/" + Json.text(table, "name") + ".tsv").stream(),
                        Json.texts(index, "figures").stream()
                                .flatMap(name -> Stream.of("figures/" + name + ".json", "figures/" + name + ".svg")),
                        Json.texts(index, "candidates").stream().map("candidates/"::concat))
                .flatMap(Function.identity());
    }
}
