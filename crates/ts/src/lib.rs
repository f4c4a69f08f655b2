//! Spells Mochi's IR as TypeScript.
