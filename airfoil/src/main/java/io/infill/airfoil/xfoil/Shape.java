package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.airfoil.geometry.AirfoilFileException;
import io.infill.airfoil.geometry.Cst;
import io.infill.airfoil.geometry.Measures;
import io.infill.airfoil.geometry.Parsec;
import io.infill.proto.v1.Input;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Inputs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How a job's settings turn a design's variables into an airfoil.
 *
 * @param parameters the inputs that it reads
 * @param maker takes their values in that order
 * @param base the airfoil that the job starts from, if it names one
 */
public record Shape(List<String> parameters, Function<double[], Airfoil> maker, Optional<Airfoil> base) {
    private static final String GAP = "dz_te";
    private static final double MOST_ASYMMETRY = 1e-3;

    /** @throws InvalidInputException if the settings or the inputs' names do not describe a shape */
    public static Shape read(Node settings, List<Input> inputs) {
        String kind = settings.get("shape").orElse("parsec").oneOf("shape", List.of("parsec", "cst"));
        Shape shape = kind.equals("cst") ? cst(settings, inputs) : parsec(settings);
        for (Input input : inputs) {
            if (!shape.parameters.contains(input.getName()) && !hasOtherUse(input, settings, inputs)) {
                throw new InvalidInputException(
                        "variables." + input.getName(),
                        "The " + kind + " shape has no such variable. "
                                + Spelling.suggest(input.getName(), shape.parameters));
            }
        }
        List<String> missing = shape.parameters.stream()
                .filter(name ->
                        inputs.stream().noneMatch(input -> input.getName().equals(name)))
                .toList();
        if (!missing.isEmpty()) {
            throw new InvalidInputException(
                    "variables",
                    "The " + kind + " shape also needs " + String.join(", ", missing)
                            + ". Add each with a min and a max.");
        }
        return shape;
    }

    public Airfoil airfoil(List<Input> inputs) {
        return maker.apply(parameters.stream()
                .flatMap(name -> inputs.stream().filter(input -> input.getName().equals(name)))
                .mapToDouble(Inputs::number)
                .toArray());
    }

    /** An output that follows from the airfoil alone. */
    public Optional<ToDoubleFunction<Airfoil>> measure(String output) {
        return Measures.named(output, base);
    }

    /** A variable may also stand for a number in the settings, or feed a defined value. */
    private static boolean hasOtherUse(Input input, Node settings, List<Input> inputs) {
        return input.getKind() == Input.Kind.KIND_FIXED
                || inputs.stream().anyMatch(other -> other.getKind() == Input.Kind.KIND_DEFINED)
                || Documents.toJson(settings)
                        .matches("(?s).*[:\\[,]\"" + Pattern.quote(input.getName()) + "\"[,}\\]].*");
    }

    private static Shape parsec(Node settings) {
        for (String key : List.of("airfoil", "smooth", "symmetric")) {
            if (settings.get(key).isPresent()) {
                throw settings.get(key).place().error("Only the cst shape takes this. Add 'shape: cst'.");
            }
        }
        return new Shape(
                Parsec.PARAMETERS,
                values -> Parsec.airfoil(name -> values[Parsec.PARAMETERS.indexOf(name)]),
                Optional.empty());
    }

    private static Shape cst(Node settings, List<Input> inputs) {
        boolean symmetric = settings.get("symmetric").flag();
        Optional<Airfoil> base = Optional.of(settings.get("airfoil"))
                .filter(Node::isPresent)
                .map(Shape::parse)
                .map(airfoil -> settings.get("smooth").flag() ? Cst.smoothed(airfoil) : airfoil)
                .map(airfoil -> symmetric ? mirrored(airfoil, settings.get("symmetric")) : airfoil);
        // A surface without weights makes sense only as the unchanged surface of a base.
        int fewest = base.isPresent() ? 0 : 1;
        List<String> upper = weightNames("upper", inputs, fewest);
        List<String> lower = symmetric ? List.of() : weightNames("lower", inputs, fewest);
        List<String> gap =
                inputs.stream().map(Input::getName).filter(GAP::equals).toList();
        int split = upper.size();
        int end = split + lower.size();
        return new Shape(
                Stream.of(upper, lower, gap).flatMap(List::stream).toList(),
                values -> {
                    double[] above = Arrays.copyOf(values, split);
                    double[] below = symmetric
                            ? Arrays.stream(above).map(weight -> -weight).toArray()
                            : Arrays.copyOfRange(values, split, end);
                    Cst cst = new Cst(above, below, gap.isEmpty() ? 0 : values[end]);
                    return base.map(cst::addedTo).orElseGet(cst::airfoil);
                },
                base);
    }

    /** As many as the job has inputs of that form, which makes a gap in their numbers an error. */
    private static List<String> weightNames(String side, List<Input> inputs, int fewest) {
        long count = inputs.stream()
                .filter(input -> input.getName().matches(side + "\\d*"))
                .count();
        boolean neitherSide = inputs.stream().noneMatch(input -> input.getName().matches("(upper|lower)\\d*|" + GAP));
        return LongStream.rangeClosed(1, Math.max(neitherSide ? 1 : fewest, count))
                .mapToObj(number -> side + number)
                .toList();
    }

    private static Airfoil parse(Node base) {
        try {
            String text = base instanceof Node.Scalar scalar && scalar.kind() == Node.Kind.TEXT ? scalar.value() : "";
            return AirfoilFile.named(text)
                    .or(() -> Optional.of(text)
                            .filter(lines -> lines.strip().lines().count() > 1)
                            .map(AirfoilFile::parse))
                    .orElseThrow(() -> base.mismatch("a name such as NACA 2412, or the coordinates themselves under"
                            + " 'airfoil: |', as 'infill init --airfoil FILE' writes them"))
                    .airfoil();
        } catch (AirfoilFileException e) {
            throw base.place().error(String.valueOf(e.getMessage()));
        }
    }

    private static Airfoil mirrored(Airfoil airfoil, Node symmetric) {
        if (Math.abs(airfoil.camber()) > MOST_ASYMMETRY) {
            throw symmetric.place().error("The airfoil has camber. Start from a symmetric one, such as NACA 0012.");
        }
        return airfoil.withoutCamber();
    }
}
