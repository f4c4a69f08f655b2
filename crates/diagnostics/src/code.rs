use crate::Severity;

macro_rules! codes {
    ($($name:ident = $id:literal,)*) => {
        /// The kind of a diagnostic. An id is never changed or reused.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Code { $($name,)* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$name,)*];

            pub fn id(self) -> &'static str {
                match self { $(Code::$name => $id,)* }
            }
        }
    };
}

codes! {
    Syntax = "E0001",
    InvalidLiteral = "E0002",
    TooComplex = "E0003",
    NotBuilt = "E0004",
    Internal = "E0005",
    InvalidConfig = "E0006",
    NotAllowed = "E0007",

    UnknownName = "E0101",
    UnknownType = "E0102",
    UnknownField = "E0103",
    Duplicate = "E0104",
    UsedBeforeDeclared = "E0105",
    Misplaced = "E0106",
    UnknownPackage = "E0107",
    ImportCycle = "E0108",
    NotExported = "E0109",
    InvalidLibrary = "E0110",
    InvalidExtern = "E0111",

    TypeMismatch = "E0201",
    InvalidOperands = "E0202",
    WrongArguments = "E0203",
    NotCallable = "E0204",
    NotACollection = "E0205",
    MissingField = "E0206",
    InvalidCast = "E0207",
    CannotInfer = "E0208",
    MayBeNil = "E0209",
    InvalidType = "E0210",

    Immutable = "E0301",
    NotAssignable = "E0302",

    InvalidPattern = "E0401",
    MissingArm = "E0402",
    UnsafeRule = "E0501",
    Unstratified = "E0502",

    NeverNil = "W0001",
    ChangesLet = "W0002",
    LostWrite = "W0003",
    MissingReturn = "W0004",
    DroppedResult = "W0005",
    Placeholder = "W0006",
}

impl Code {
    pub fn severity(self) -> Severity {
        if self.id().starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}
