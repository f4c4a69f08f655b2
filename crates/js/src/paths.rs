//! Paths of modules, and the specifiers by which they name each other.

use deno_ast::swc::ast::{Module, ModuleDecl, Str};

pub(crate) fn with_extension(path: &str, extension: &str) -> String {
    format!("{}.{extension}", path.strip_suffix(".ts").unwrap_or(path))
}

/// The path that a specifier in `importer` leads to.
pub(crate) fn resolved(importer: &str, specifier: &Str) -> String {
    let specifier = specifier.value.to_string_lossy();
    let mut names = Vec::from_iter(importer.split('/'));
    names.pop();
    for name in specifier.split('/') {
        match name {
            "." => {}
            ".." => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names.join("/")
}

/// The URL of one path, as seen from the file at another.
pub(crate) fn relative_url(from: &str, to: &str) -> String {
    let (from, to) = (Vec::from_iter(from.split('/')), Vec::from_iter(to.split('/')));
    let folders = &from[..from.len() - 1];
    let shared = folders.iter().zip(&to[..to.len() - 1]).take_while(|(a, b)| a == b).count();
    let escaped = |c: char| match c {
        '%' | '#' | '?' | '\\' | ':' | '\0'..=' ' => format!("%{:02X}", u32::from(c)),
        _ => c.to_string(),
    };
    let down = String::from_iter(to[shared..].join("/").chars().map(escaped));
    format!("{}{down}", "../".repeat(folders.len() - shared))
}

/// Any other names a package, which is left to the host.
pub(crate) fn is_relative(specifier: &Str) -> bool {
    specifier.value.to_string_lossy().starts_with('.')
}

/// Of its imports and re-exports from the project's other modules, in order.
pub(crate) fn specifiers(module: &mut Module) -> impl Iterator<Item = &mut Str> {
    let all = module.body.iter_mut().filter_map(|item| match item.as_mut_module_decl()? {
        ModuleDecl::Import(import) => Some(&mut *import.src),
        ModuleDecl::ExportNamed(export) => export.src.as_deref_mut(),
        _ => None,
    });
    all.filter(|specifier| is_relative(specifier))
}

/// Makes a module import `.js` files in place of `.ts` ones.
pub(crate) fn retarget(module: &mut Module) {
    for specifier in specifiers(module) {
        let value = with_extension(&specifier.value.to_string_lossy(), "js").into();
        *specifier = Str { span: specifier.span, value, raw: None };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_a_name_in_a_url() {
        assert_eq!(relative_url("a/b/c.js", "a/d/it's #1%.mochi"), "../d/it's%20%231%25.mochi");
        assert_eq!(relative_url("a/c.js", "a"), "../a");
    }
}
