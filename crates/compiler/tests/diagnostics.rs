//! How mistakes are worded.

use mochi_compiler::{Source, check};

fn reports(mochi: &str) -> String {
    let source = Source::new("example.mochi", mochi);
    let (_, diagnostics) = check(&source);
    diagnostics.iter().map(|found| found.render(&source, false) + "\n").collect()
}

macro_rules! snapshots {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            let mochi = include_str!(concat!("../../../fixtures/diagnostics/", stringify!($name), ".mochi"));
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(reports(mochi)) });
        }
    )*};
}

snapshots!(
    several agents declarations habits may_be_nil not_built outside patterns used_before_declared warnings
);
