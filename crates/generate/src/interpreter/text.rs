//! What `print` shows for a value.

use super::{Run, Stop, Value};
use crate::source::commas;

impl Value<'_> {
    pub(super) fn printed(&self) -> Run<String> {
        match self {
            Value::Text(text) => Ok(text.clone()),
            Value::Float(float) => Ok(float_alone(float.0)),
            _ => self.nested(),
        }
    }

    /// As a part of another value.
    fn nested(&self) -> Run<String> {
        let entry = |key: &str, value: &Value| Ok(format!("\"{key}\": {}", value.nested()?));
        let listed = |items: &mut dyn Iterator<Item = Run<String>>| {
            items.collect::<Run<Vec<_>>>().map(commas)
        };
        Ok(match self {
            Value::Nil => "nil".to_owned(),
            Value::Bool(value) => value.to_string(),
            Value::Int(int) => int.to_string(),
            Value::BigInt(int) => int.to_string(),
            Value::Float(float) => nested_float(float.0)?,
            Value::Text(text) => format!("\"{text}\""),
            Value::List(items) => format!("[{}]", listed(&mut items.iter().map(Value::nested))?),
            Value::Set(items) => format!("{{{}}}", listed(&mut items.iter().map(Value::nested))?),
            Value::Map(entries) => {
                let mut entries = entries.iter().map(|(key, value)| entry(&key.printed()?, value));
                format!("{{{}}}", listed(&mut entries)?)
            }
            Value::Record(name, fields) => {
                let entries = fields.iter().map(|(name, value)| entry(name, value));
                let mut entries: Vec<String> = entries.collect::<Run<_>>()?;
                entries.push(format!("\"__name\": \"{name}\""));
                entries.sort();
                format!("{{{}}}", commas(entries))
            }
            Value::Group(..) | Value::Function(_) => return Err(Stop::Unspecified),
        })
    }
}

fn float_alone(float: f64) -> String {
    let scientific = shortest(float);
    let parts = scientific.split_once('e');
    match parts.and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?))) {
        Some((_, -4..=5)) => float.to_string(),
        Some((digits, exponent)) => format!("{digits}e{exponent:+03}"),
        None if float.is_nan() => "NaN".to_owned(),
        None if float > 0.0 => "+Inf".to_owned(),
        None => "-Inf".to_owned(),
    }
}

/// Of two shortest forms that are equally near, Rust takes the greater, and the targets the even one.
fn shortest(float: f64) -> String {
    let own = format!("{float:e}");
    let digits = own.chars().take_while(|c| *c != 'e').filter(char::is_ascii_digit).count();
    let even = format!("{float:.*e}", digits.saturating_sub(1));
    if even.parse() == Ok(float) { even } else { own }
}

/// The language reference does not say where the exponents begin.
fn nested_float(float: f64) -> Run<String> {
    let is_plain = float == 0.0 || float.is_nan() || (1e-4..1e15).contains(&float.abs());
    is_plain.then(|| format!("{float:?}")).ok_or(Stop::Unspecified)
}
