//! The one table of built-in functions: signature, effect and spelling on each target.
//!
//! A row without Mochi names is an operation that only the compiler writes. Of the rows that share
//! a name, a call takes the first that fits.

use super::{Effect, Needs, PreludeEntry, Shape, Spelling};
use crate::Handle;

macro_rules! prelude {
    ($($id:ident [$($name:literal)*] ($($param:expr),*) -> $result:expr, $effect:ident, $needs:expr,
        $typescript:expr, $swift:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin { $($id,)* }

        pub(super) const TABLE: &[PreludeEntry] = {
            use {Handle::*, Needs::*, Shape::*, Spelling::*};
            &[$(PreludeEntry {
                builtin: Builtin::$id,
                names: &[$($name),*],
                params: &[$($param),*],
                result: $result,
                effect: Effect::$effect,
                needs: $needs,
                typescript: $typescript,
                swift: $swift,
            },)*]
        };
    };
}

prelude! {
    // Input and output
    Print [] (Text) -> Void, Io, Nothing,
        Function("print"), Function("print");
    PrintError [] (Text) -> Void, Io, Nothing,
        Function("printError"), Function("printError");
    Input ["input" "read_line"] () -> Text, Io, Nothing,
        Function("readLine"), Function("inputLine");
    ReadFile ["read_file"] (Text) -> Text, Raises, Nothing,
        Function("readFile"), Function("readText");
    WriteFile ["write_file"] (Text, Text) -> Void, Raises, Nothing,
        Function("writeFile"), Function("writeText");
    // A path, or nil for the standard stream; a format's name or a path; then `DATA_OPTIONS`.
    Load [] (Maybe(&Text), Text, Maybe(&Text), Maybe(&Bool), Maybe(&Text), Maybe(&Text)) -> List(&U),
        Raises, Description(U), Syntax, Syntax;
    Save [] (U, Maybe(&Text), Text, Maybe(&Text), Maybe(&Bool), Maybe(&Text), Maybe(&Text)) -> Void,
        Raises, Description(U), Syntax, Syntax;
    // The condition of an `If` around a test's body, which a host's test runner is to run.
    HostedTest [] (Text) -> Bool, Io, Nothing,
        Syntax, Syntax;
    Now ["now"] () -> Int, Io, Nothing,
        Function("nowInNanoseconds"), Function("nowInNanoseconds");

    // The text of values: as `print` shows them, as `str` does, and as JSON
    Display [] (T) -> Text, Pure, Description(T),
        Function("display"), Function("display");
    Describe [] (T) -> Text, Pure, Description(T),
        Function("describe"), Function("describe");
    Json [] (T) -> Text, Faults, Description(T),
        Function("toJson"), Function("toJSON");
    IntText [] (Int) -> Text, Pure, Nothing,
        Function("String"), Function("String");
    BoolText [] (Bool) -> Text, Pure, Nothing,
        Function("String"), Function("String");
    BigIntText [] (BigInt) -> Text, Pure, Nothing,
        Function("String"), Property("description");
    FloatText [] (Float) -> Text, Pure, Nothing,
        Function("formatFloat"), Property("text");

    // Conversions
    IntToFloat [] (Int) -> Float, Pure, Nothing,
        Syntax, Function("Double");
    FloatToInt [] (Float) -> Int, Faults, Nothing,
        Function("floatToInt"), Function("Int(truncating:)");
    IntToBigInt [] (Int) -> BigInt, Pure, Nothing,
        Function("BigInt"), Function("BigInt");
    BigIntToInt [] (BigInt) -> Int, Faults, Nothing,
        Function("bigintToInt"), Function("Int");
    BigIntToFloat [] (BigInt) -> Float, Pure, Nothing,
        Function("Number"), Function("Double");
    BigIntToBigRat [] (BigInt) -> BigRat, Pure, Nothing,
        Function("rational"), Function("BigRat");
    BigRatToBigInt [] (BigRat) -> BigInt, Pure, Nothing,
        Function("rationalToBigint"), Function("BigInt");
    BigRatToFloat [] (BigRat) -> Float, Pure, Nothing,
        Function("rationalToFloat"), Function("Double");
    TextToInt [] (Text) -> Int, Faults, Nothing,
        Function("textToInt"), Function("Int(parsing:)");
    TextToFloat [] (Text) -> Float, Faults, Nothing,
        Function("textToFloat"), Function("Double(parsing:)");
    TextToBigInt [] (Text) -> BigInt, Faults, Nothing,
        Function("textToBigint"), Function("BigInt(parsing:)");
    TextToIntOrNil [] (Text) -> Maybe(&Int), Pure, Nothing,
        Function("textToIntOrNull"), Function("Int(decimal:)");
    TextToFloatOrNil [] (Text) -> Maybe(&Float), Pure, Nothing,
        Function("textToFloatOrNull"), Function("Double(decimal:)");
    // A fault with the given message if it is nil.
    Require [] (Maybe(&T), Text) -> T, Faults, Nothing,
        Function("required"), Method("required");

    // Numbers
    AbsInt ["abs"] (Int) -> Int, Faults, Nothing,
        Function("absInt"), Function("abs");
    AbsFloat ["abs" "native math.abs"] (Float) -> Float, Pure, Nothing,
        Function("Math.abs"), Function("abs");
    AbsBigInt ["abs"] (BigInt) -> BigInt, Pure, Nothing,
        Function("absBigint"), Function("abs");
    MinInt ["min"] (Int, Int) -> Int, Pure, Nothing,
        Function("minInt"), Function("min");
    MaxInt ["max"] (Int, Int) -> Int, Pure, Nothing,
        Function("maxInt"), Function("max");
    Lesser ["min"] (T, T) -> T, Pure, Order(T),
        Function("lesser"), Function("lesser");
    Greater ["max"] (T, T) -> T, Pure, Order(T),
        Function("greater"), Function("greater");
    Floor ["floor" "native math.floor"] (Float) -> Float, Pure, Nothing,
        Function("Math.floor"), Method("rounded(.down)");
    Ceil ["ceil" "native math.ceil"] (Float) -> Float, Pure, Nothing,
        Function("Math.ceil"), Method("rounded(.up)");
    // Halves go away from zero.
    Round ["round" "native math.round"] (Float) -> Float, Pure, Nothing,
        Function("roundFloat"), Method("rounded");
    Sqrt ["sqrt" "native math.sqrt"] (Float) -> Float, Pure, Nothing,
        Function("Math.sqrt"), Method("squareRoot");
    Numerator ["num"] (BigRat) -> BigInt, Pure, Nothing,
        Property("numerator"), Property("numerator");
    Denominator ["denom"] (BigRat) -> BigInt, Pure, Nothing,
        Property("denominator"), Property("denominator");

    // Strings
    TextLength ["len" "count"] (Text) -> Int, Pure, Nothing,
        Function("textLength"), Property("length");
    TextAt [] (Text, Int) -> Text, Faults, Nothing,
        Function("charAt"), Method("character(at:)");
    TextSlice ["substring" "substr" "slice"] (Text, Int, Int) -> Text, Pure, Nothing,
        Function("textSlice"), Method("slice(from:to:)");
    TextFrom [] (Text, Int) -> Text, Pure, Nothing,
        Function("textSlice"), Method("slice(from:)");
    Characters [] (Text) -> List(&Text), Pure, Nothing,
        Function("Array.from"), Property("letters");
    TextContains ["contains"] (Text, Text) -> Bool, Pure, Nothing,
        Method("includes"), Method("includes");
    StartsWith ["starts_with"] (Text, Text) -> Bool, Pure, Nothing,
        Method("startsWith"), Method("begins(with:)");
    EndsWith ["ends_with"] (Text, Text) -> Bool, Pure, Nothing,
        Method("endsWith"), Method("ends(with:)");
    // Each code point is mapped alone, so a final sigma is like any other.
    Upper ["upper"] (Text) -> Text, Pure, Nothing,
        Method("toUpperCase"), Method("uppercased");
    Lower ["lower"] (Text) -> Text, Pure, Nothing,
        Function("lowerCase"), Method("lowercased");
    // Removes code points with the Unicode property White_Space.
    Trim ["trim"] (Text) -> Text, Pure, Nothing,
        Function("trimmed"), Method("trimmed");
    // An empty separator splits into code points.
    Split ["split"] (Text, Text) -> List(&Text), Pure, Nothing,
        Function("splitText"), Method("split(on:)");
    Join ["join"] (List(&Text), Text) -> Text, Pure, Nothing,
        Method("join"), Method("joined(separator:)");
    // Replaces every occurrence; an empty pattern changes nothing.
    Replace ["replace"] (Text, Text, Text) -> Text, Pure, Nothing,
        Function("replaceText"), Method("replacingAll(_:with:)");
    // A count below one gives "".
    Repeat ["repeat"] (Text, Int) -> Text, Pure, Nothing,
        Function("repeatText"), Method("repeated");
    PadStart ["padStart" "pad_start"] (Text, Int, Text) -> Text, Pure, Nothing,
        Function("padStart"), Method("paddedAtStart(to:with:)");
    ReverseText ["reverse"] (Text) -> Text, Pure, Nothing,
        Function("reverseText"), Method("reversedText");
    // Of the UTF-8 bytes, or of the low eight bits of each int.
    Sha256Text ["sha256"] (Text) -> List(&Int), Pure, Nothing,
        Function("sha256"), Function("sha256");
    Sha256Bytes ["sha256"] (List(&Int)) -> List(&Int), Pure, Nothing,
        Function("sha256"), Function("sha256");

    // Lists
    ListLength ["len" "count"] (List(&T)) -> Int, Pure, Nothing,
        Property("length"), Property("count");
    Append ["append"] (List(&T), T) -> List(&T), Pure, Nothing,
        Syntax, Syntax;
    ListConcat ["concat"] (List(&T), List(&T)) -> List(&T), Pure, Nothing,
        Syntax, Syntax;
    Push ["push"] (List(&T), T) -> Void, Mutates, Nothing,
        Method("push"), Method("append");
    PushAll [] (List(&T), List(&T)) -> Void, Mutates, Nothing,
        Function("pushAll"), Method("append(contentsOf:)");
    Pop ["pop"] (List(&T)) -> T, Mutates, Nothing,
        Function("popLast"), Method("pop");
    ListSlice ["slice"] (List(&T), Int, Int) -> List(&T), Pure, Nothing,
        Function("listSlice"), Method("slice(from:to:)");
    ListFrom [] (List(&T), Int) -> List(&T), Pure, Nothing,
        Function("listSlice"), Method("slice(from:)");
    ListGet [] (List(&T), Int) -> Maybe(&T), Pure, Nothing,
        Function("atOrNull"), Method("element(at:)");
    First ["first"] (List(&T)) -> T, Faults, Nothing,
        Function("firstOf"), Method("requiredFirst");
    ListContains ["contains" "has"] (List(&T), T) -> Bool, Pure, Equality(T),
        Function("listContains"), Method("includes");
    Exists ["exists"] (List(&T)) -> Bool, Pure, Nothing,
        Syntax, Syntax;
    Reverse ["reverse"] (List(&T)) -> List(&T), Pure, Nothing,
        Method("toReversed"), Method("reversedList");
    Sort ["sort"] (List(&T)) -> List(&T), Pure, Order(T),
        Method("toSorted"), Method("ordered");
    // Stable, and calls the function once for each element, in order.
    SortBy ["sort_by"] (List(&T), Fun(&[T], &U)) -> List(&T), CallsBack, Order(U),
        Function("sortBy"), Method("ordered(by:)");
    SortByDescending [] (List(&T), Fun(&[T], &U)) -> List(&T), CallsBack, Order(U),
        Function("sortByDescending"), Method("orderedDescending(by:)");
    // These three keep the first of equal elements, in order.
    Unique ["unique"] (List(&T)) -> List(&T), Pure, Equality(T),
        Function("unique"), Method("uniqued");
    ListUnion [] (List(&T), List(&T)) -> List(&T), Pure, Equality(T),
        Function("listUnion"), Method("union");
    ListIntersect [] (List(&T), List(&T)) -> List(&T), Pure, Equality(T),
        Function("listIntersection"), Method("intersection");
    // Keeps every element that the second list lacks.
    ListExcept [] (List(&T), List(&T)) -> List(&T), Pure, Equality(T),
        Function("listDifference"), Method("subtracting");
    MapList ["map"] (List(&T), Fun(&[T], &U)) -> List(&U), CallsBack, Nothing,
        Method("map"), Method("map");
    Filter ["filter"] (List(&T), Fun(&[T], &Bool)) -> List(&T), CallsBack, Nothing,
        Method("filter"), Method("filter");
    Reduce ["reduce"] (List(&T), Fun(&[U, T], &U), U) -> U, CallsBack, Nothing,
        Method("reduce"), Method("fold(_:from:)");
    // The elements with equal keys: in order of first appearance, or by key.
    GroupBy [] (List(&T), Fun(&[T], &K)) -> List(&List(&T)), CallsBack, Equality(K),
        Function("groupBy"), Method("groups(by:)");
    IndexBy [] (List(&T), Fun(&[T], &K)) -> Map(&K, &List(&T)), CallsBack, Equality(K),
        Function("indexBy"), Method("indexed(by:)");
    SumInts ["sum"] (List(&Int)) -> Int, Faults, Nothing,
        Function("sumInts"), Method("sum");
    SumFloats ["sum"] (List(&Float)) -> Float, Pure, Nothing,
        Function("sumFloats"), Method("sum");
    // Of an empty list, 0.
    Average ["avg"] (List(&Float)) -> Float, Pure, Nothing,
        Function("average"), Method("average");
    CosineSimilarity ["cosine_similarity"] (List(&Float), List(&Float)) -> Float, Faults, Nothing,
        Function("cosineSimilarity"), Function("cosineSimilarity");
    // The first of the least or greatest; an empty list is a fault.
    Minimum ["min"] (List(&T)) -> T, Faults, Order(T),
        Function("minimum"), Method("minimum");
    Maximum ["max"] (List(&T)) -> T, Faults, Order(T),
        Function("maximum"), Method("maximum");

    // Maps
    MapLength ["len" "count"] (Map(&K, &T)) -> Int, Pure, Nothing,
        Property("size"), Property("count");
    MapGet [] (Map(&K, &T), K) -> Maybe(&T), Pure, Nothing,
        Syntax, Syntax;
    MapHas ["has" "contains"] (Map(&K, &T), K) -> Bool, Pure, Nothing,
        Method("has"), Method("contains(key:)");
    Keys ["keys"] (Map(&K, &T)) -> List(&K), Pure, Order(K),
        Function("sortedKeys"), Property("keys");
    Values ["values"] (Map(&K, &T)) -> List(&T), Pure, Order(K),
        Function("sortedValues"), Property("values");

    // Sets
    SetLength ["len" "count"] (Set(&K)) -> Int, Pure, Nothing,
        Property("size"), Property("count");
    SetHas ["has" "contains"] (Set(&K), K) -> Bool, Pure, Nothing,
        Method("has"), Method("contains");
    SetAdd ["add"] (Set(&K), K) -> Void, Mutates, Nothing,
        Method("add"), Method("insert");
    Members ["values"] (Set(&K)) -> List(&K), Pure, Order(K),
        Function("sortedKeys"), Property("members");
    SetUnion [] (Set(&K), Set(&K)) -> Set(&K), Pure, Nothing,
        Function("setUnion"), Method("union");
    SetIntersect [] (Set(&K), Set(&K)) -> Set(&K), Pure, Nothing,
        Function("setIntersection"), Method("intersection");
    SetExcept [] (Set(&K), Set(&K)) -> Set(&K), Pure, Nothing,
        Function("setDifference"), Method("subtracting");

    // `any`. Both conversions give a value that shares nothing with their argument.
    ToAny [] (U) -> Any, Pure, Description(U),
        Function("toDynamic"), Function("Dynamic");
    FromAny [] (Any) -> U, Faults, Description(U),
        Function("fromDynamic"), Syntax;
    // As `FromAny`, but nil unless it is exactly a `U`.
    AnyAs [] (Any) -> Maybe(&U), Pure, Description(U), Function("dynamicAs"), Syntax;
    // As `FromAny` to a number, but it also truncates floats and parses text.
    AnyToInt [] (Any) -> Int, Faults, Nothing,
        Function("dynamicToInt"), Function("Int(converting:)");
    AnyToFloat [] (Any) -> Float, Faults, Nothing,
        Function("dynamicToFloat"), Function("Double(converting:)");
    AnyIsTrue [] (Any) -> Bool, Pure, Nothing,
        Function("isTruthy"), Property("isTruthy");
    AnyLength ["len" "count"] (Any) -> Int, Faults, Nothing,
        Function("dynamicLength"), Property("count");
    // nil for a missing key or field.
    AnyGet [] (Any, Any) -> Any, Faults, Nothing,
        Function("dynamicAtOrNull"), Method("element(at:)");
    AnySlice [] (Any, Int, Int) -> Any, Faults, Nothing,
        Function("dynamicSlice"), Method("slice(from:to:)");
    AnyContains ["contains" "has"] (Any, Any) -> Bool, Faults, Nothing,
        Function("dynamicContains"), Method("includes");
    AnyPush ["push"] (Any, Any) -> Void, Mutates, Nothing, Function("dynamicPush"), Method("append");
    AnyPop ["pop"] (Any) -> Any, Mutates, Nothing, Function("dynamicPop"), Method("pop");
    AnyAdd ["add"] (Any, Any) -> Void, Mutates, Nothing, Function("dynamicAdd"), Method("insert");
    // What a loop over it visits: elements, keys, members or code points.
    AnyItems [] (Any) -> List(&Any), Faults, Nothing,
        Function("dynamicItems"), Property("items");
    // nil, bool, int, float, bigint, bigrat, string, list, map, set, record, or a record's or a
    // variant's own name.
    TypeOf ["type_of"] (Any) -> Text, Pure, Nothing,
        Function("typeName"), Property("typeName");

    // A stable sort by a comparison, which is negative if its first argument comes first. `OnTie` is
    // its second order where the first is zero.
    SortWith [] (List(&T), Fun(&[T, T], &Int)) -> List(&T), CallsBack, Nothing, Method("toSorted"), Method("arranged(by:)");
    OrderOf [] (T, T) -> Int, Pure, Order(T), Syntax, Syntax;
    OnTie [] (Int, Int) -> Int, Pure, Nothing, Syntax, Method("onTie");

    // Events. Swift adds `OrThrow` to the name of a call that raises only because its cause does.
    NewEvents [] () -> Of(Events, &T), Pure, Nothing, New(""), New("");
    Listen [] (Of(Events, &T), Fun(&[T], &Void)) -> Void, Arranges, Nothing, Method("on"), Method("on");
    // For the agent `U`.
    ListenFor [] (Of(Events, &T), U, Fun(&[T], &Void)) -> Void, Arranges, Nothing,
        Method("onFor"), Method("on(for:_:)");
    StopListening [] (Of(Events, &T), U) -> Void, Arranges, Nothing, Method("off"), Method("off(for:)");
    Emit [] (Of(Events, &T), T) -> Void, Dispatches, Nothing, Method("emit"), Method("emit");
    EmitTo [] (Of(Events, &T), T, U) -> Void, Dispatches, Nothing, Method("emit"), Method("emit(_:to:)");

    // Tasks
    StartTask [] (Fun(&[], &T)) -> Of(Future, &T), Arranges, Nothing, Function("startTask"), Function("startTask");
    Await [] (Of(Future, &T)) -> T, Joins, Nothing, Method("value"), Method("value");
    AwaitAll ["await_all"] (List(&Of(Future, &T))) -> List(&T), Joins, Nothing,
        Function("awaitAll"), Function("awaitAll");
    // Until each has ended or can never go on.
    FinishTasks [] () -> Void, Joins, Nothing, Function("finishTasks"), Function("finishTasks");
    NewChannel ["make_chan"] (Int) -> Of(Channel, &T), Arranges, Nothing, New(""), New("(capacity:)");
    Send ["send"] (Of(Channel, &T), T) -> Void, Waits, Nothing, Method("send"), Method("send");
    Receive ["recv"] (Of(Channel, &T)) -> T, Waits, Nothing, Method("receive"), Method("receive");
    NewBroadcast ["make_stream"] (Int) -> Of(Broadcast, &T), Arranges, Nothing, New(""), New("(capacity:)");
    Subscribe ["subscribe"] (Of(Broadcast, &T)) -> Of(Subscription, &T), Arranges, Nothing,
        Method("subscribe"), Method("subscribe");
    Publish ["emit"] (Of(Broadcast, &T), T) -> Void, Waits, Nothing, Method("send"), Method("send");
    ReceiveNext ["recv_sub"] (Of(Subscription, &T)) -> T, Waits, Nothing, Method("receive"), Method("receive");

    // The network. `Builtin::options` has the arguments that follow these.
    Fetch [] (Text) -> U, Requests, Description(U), Function("fetchValue"), Function("fetchValue");
    DefineModel [] () -> Of(Model, &Void), Pure, Nothing, Function("defineModel"), Function("defineModel");
    // A name, a description, and a function of a record of arguments.
    DefineTool [] (Text, Text, Fun(&[U], &Any)) -> Of(Tool, &Void), Arranges, Description(U),
        Function("defineTool"), Function("defineTool");
    GenerateText [] () -> Text, Requests, Nothing, Function("generateText"), Function("generateText");
    GenerateValue [] () -> U, Requests, Description(U), Function("generateValue"), Function("generateValue");
    GenerateEmbedding [] () -> List(&Float), Requests, Nothing,
        Function("generateEmbedding"), Function("generateEmbedding");
    GenerateChunks [] () -> Of(Chunks, &Void), Arranges, Nothing,
        Function("generateChunks"), Function("generateChunks");
    // Only the list of a `ForEach`, which then waits before each turn.
    Arriving [] (Of(Chunks, &Void)) -> List(&Text), Requests, Nothing, Syntax, Syntax;

    // The position of an `extern` among the program's, which its arguments follow.
    CallForeign [] (Int) -> U, Raises, Nothing, Syntax, Syntax;
    AwaitForeign [] (Int) -> U, Requests, Nothing, Syntax, Syntax;

    // Go's and Python's `math`, under names that no source can spell.
    Trunc ["native math.trunc"] (Float) -> Float, Pure, Nothing, Function("Math.trunc"), Method("rounded(.towardZero)");
    // Of these two, NaN and any number give NaN.
    MinFloat ["native math.min"] (Float, Float) -> Float, Pure, Nothing, Function("Math.min"), Function("minFloat");
    MaxFloat ["native math.max"] (Float, Float) -> Float, Pure, Nothing, Function("Math.max"), Function("maxFloat");
    Exp ["native math.exp"] (Float) -> Float, Pure, Nothing, Function("mathExp"), Function("mathExp");
    Log ["native math.log"] (Float) -> Float, Pure, Nothing, Function("mathLog"), Function("mathLog");
    Log2 ["native math.log2"] (Float) -> Float, Pure, Nothing, Function("mathLog2"), Function("mathLog2");
    Log10 ["native math.log10"] (Float) -> Float, Pure, Nothing, Function("mathLog10"), Function("mathLog10");
    Sin ["native math.sin"] (Float) -> Float, Pure, Nothing, Function("mathSin"), Function("mathSin");
    Cos ["native math.cos"] (Float) -> Float, Pure, Nothing, Function("mathCos"), Function("mathCos");
    Tan ["native math.tan"] (Float) -> Float, Pure, Nothing, Function("mathTan"), Function("mathTan");
    Asin ["native math.asin"] (Float) -> Float, Pure, Nothing, Function("mathAsin"), Function("mathAsin");
    Acos ["native math.acos"] (Float) -> Float, Pure, Nothing, Function("mathAcos"), Function("mathAcos");
    Atan ["native math.atan"] (Float) -> Float, Pure, Nothing, Function("mathAtan"), Function("mathAtan");
    Sinh ["native math.sinh"] (Float) -> Float, Pure, Nothing, Function("mathSinh"), Function("mathSinh");
    Cosh ["native math.cosh"] (Float) -> Float, Pure, Nothing, Function("mathCosh"), Function("mathCosh");
    Tanh ["native math.tanh"] (Float) -> Float, Pure, Nothing, Function("mathTanh"), Function("mathTanh");
    Cbrt ["native math.cbrt"] (Float) -> Float, Pure, Nothing, Function("mathCbrt"), Function("mathCbrt");
    Pow ["native math.pow"] (Float, Float) -> Float, Pure, Nothing, Function("mathPow"), Function("mathPow");
    Atan2 ["native math.atan2"] (Float, Float) -> Float, Pure, Nothing, Function("mathAtan2"), Function("mathAtan2");
    Hypot ["native math.hypot"] (Float, Float) -> Float, Pure, Nothing, Function("mathHypot"), Function("mathHypot");
}
