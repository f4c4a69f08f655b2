//! Values, which are copied whole wherever they go, and the operations on them.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::{Closure, Run, Stop};
use crate::source::commas;

/// The order of the cases and of their parts is Mochi's, and UTF-8 sorts by code point.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value<'a> {
    Nil,
    Bool(bool),
    Int(i64),
    /// The float nearest to this int.
    Float(i64),
    Text(String),
    List(Vec<Value<'a>>),
    Map(BTreeMap<Value<'a>, Value<'a>>),
    /// A record or a variant, with its fields in declared order.
    Record(&'static str, Vec<(&'static str, Value<'a>)>),
    Function(Closure<'a>),
}

impl<'a> Value<'a> {
    pub(super) fn int(&self) -> Run<i64> {
        if let Value::Int(int) = self { Ok(*int) } else { Err(Stop::Unspecified) }
    }

    pub(super) fn size(&self) -> usize {
        1 + match self {
            Value::Text(text) => text.len() / 4,
            Value::List(items) => items.iter().map(Value::size).sum(),
            Value::Map(entries) => entries.values().map(Value::size).sum(),
            Value::Record(_, fields) => fields.iter().map(|(_, value)| value.size()).sum(),
            _ => 0,
        }
    }

    /// What a `for` loop visits.
    pub(super) fn into_items(self) -> Run<Vec<Value<'a>>> {
        match self {
            Value::Text(text) => Ok(text.chars().map(|c| Value::Text(c.into())).collect()),
            Value::List(items) => Ok(items),
            Value::Map(entries) => Ok(entries.into_keys().collect()),
            _ => Err(Stop::Unspecified),
        }
    }

    /// A field goes by its name as text.
    pub(super) fn part(&mut self, key: &Value<'a>) -> Run<&mut Value<'a>> {
        match (self, key) {
            (Value::List(items), Value::Int(index)) => {
                let position = usize::try_from(from_start(*index, items.len())).ok();
                position.and_then(|position| items.get_mut(position)).ok_or(Stop::Fault)
            }
            // Whether a missing key is a fault depends on later uses of the result.
            (Value::Map(entries), _) => entries.get_mut(key).ok_or(Stop::Unspecified),
            (Value::Record(_, fields), Value::Text(wanted)) => {
                let field = fields.iter_mut().find(|(name, _)| name == wanted);
                field.map(|(_, value)| value).ok_or(Stop::Unspecified)
            }
            _ => Err(Stop::Unspecified),
        }
    }

    pub(super) fn into_part(mut self, key: &Value<'a>) -> Run<Value<'a>> {
        if let Value::Text(_) = self {
            self = Value::List(self.into_items()?);
        }
        self.part(key).cloned()
    }

    pub(super) fn slice(self, start: i64, end: i64) -> Run<Value<'a>> {
        let is_text = matches!(self, Value::Text(_));
        let items = self.into_items()?;
        let [start, end] = [start, end]
            .map(|bound| from_start(bound, items.len()).clamp(0, items.len() as i64) as usize);
        let kept = &items[start..end.max(start)];
        Ok(match is_text {
            true => Value::Text(kept.iter().map(Value::printed).collect()),
            false => Value::List(kept.to_vec()),
        })
    }

    pub(super) fn combine(self, operator: &str, right: Value<'a>) -> Run<Value<'a>> {
        Ok(match (self, operator, right) {
            (a, "==", b) => Value::Bool(a == b),
            (a, "!=", b) => Value::Bool(a != b),
            (a, "<", b) => Value::Bool(a < b),
            (a, "<=", b) => Value::Bool(a <= b),
            (a, ">", b) => Value::Bool(a > b),
            (a, ">=", b) => Value::Bool(a >= b),
            (a, "in", b) => Value::Bool(b.into_items()?.contains(&a)),
            (Value::Text(a), "+", Value::Text(b)) => Value::Text(a + b.as_str()),
            (Value::List(a), "+", Value::List(b)) => Value::List([a, b].concat()),
            (a, _, b) => Value::Int(arithmetic(a.int()?.into(), operator, b.int()?.into())?),
        })
    }

    /// The text of an argument of `print`.
    pub(super) fn printed(&self) -> String {
        if let Value::Text(text) = self { text.clone() } else { self.to_string() }
    }
}

fn from_start(index: i64, length: usize) -> i64 {
    if index < 0 { index + length as i64 } else { index }
}

fn arithmetic(a: i128, operator: &str, b: i128) -> Run<i64> {
    let exact = match operator {
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a * b),
        "/" => a.checked_div(b),
        "%" => a.checked_rem(b),
        _ => return Err(Stop::Unspecified),
    };
    exact.and_then(|exact| exact.try_into().ok()).ok_or(Stop::Fault)
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let entry = |key: &str, value: &Value| format!("\"{key}\": {value}");
        match self {
            Value::Nil => write!(f, "nil"),
            Value::Bool(value) => write!(f, "{value}"),
            Value::Int(value) | Value::Float(value @ -999_999..=999_999) => write!(f, "{value}"),
            Value::Float(value) => {
                let scientific = format!("{:e}", *value as f64);
                let (digits, exponent) = scientific.split_once('e').ok_or(fmt::Error)?;
                write!(f, "{digits}e+{exponent:0>2}")
            }
            Value::Text(text) => write!(f, "\"{text}\""),
            Value::List(items) => write!(f, "[{}]", commas(items)),
            Value::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| entry(&key.printed(), value));
                write!(f, "{{{}}}", commas(entries))
            }
            Value::Record(name, fields) => {
                let mut entries = vec![format!("\"__name\": \"{name}\"")];
                entries.extend(fields.iter().map(|(name, value)| entry(name, value)));
                entries.sort();
                write!(f, "{{{}}}", commas(entries))
            }
            Value::Function(_) => write!(f, "<function>"),
        }
    }
}

// Generated programs never compare functions; these only let `Value` derive its order.
impl Ord for Closure<'_> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Closure<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Closure<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Closure<'_> {}
