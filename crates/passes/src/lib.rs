//! The passes that settle a Mochi program's meaning for every target.
