//! Spells Mochi's IR as Swift.
