//! The C header in Fortran: statuses, structures, callbacks and functions.

use super::kinds::declarations;
use super::source::{Argument, items, wrapped};

/// A function of the header, or the type of a callback.
pub struct Function {
    pub result: String,
    pub name: String,
    /// The type and the name of each.
    pub parameters: Vec<(String, String)>,
}

impl Function {
    fn new(result: &str, name: &str, list: &str) -> Self {
        let list = items(list.strip_suffix(')').unwrap()).into_iter().filter(|&item| item != "void");
        let parameters = list.map(split_name).map(|(of_type, name)| (of_type, name.into())).collect();
        Self { result: result.into(), name: name.into(), parameters }
    }
}

fn without_comments(header: &str) -> String {
    header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code)).collect()
}

/// Each on one line. A structure ends with its fields, without the closing brace.
fn statements(header: &str) -> Vec<String> {
    let code = without_comments(header);
    let lines = code.lines().filter(|line| !line.starts_with('#') && !line.contains("extern \"C\""));
    let code = lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let mut is_inside = false;
    let is_end = move |letter| {
        is_inside = letter == '{' || is_inside && letter != '}';
        matches!(letter, ';' | '}') && !is_inside
    };
    code.split(is_end).map(|statement| statement.trim().into()).collect()
}

pub fn functions(header: &str) -> Vec<Function> {
    let function = |statement: &String| {
        let (left, list) = statement.split_once('(').filter(|_| !statement.starts_with("typedef "))?;
        let (result, name) = split_name(left);
        Some(Function::new(&result, name, list))
    };
    statements(header).iter().filter_map(function).collect()
}

pub fn in_fortran(header: &str) -> String {
    let mut constants = String::new();
    for line in without_comments(header).lines() {
        if let Some((name, value)) = line.strip_prefix("#define ").and_then(|rest| rest.split_once(' ')) {
            constants += &format!("  integer, parameter :: {name} = {value}\n");
        }
    }
    let (mut types, mut callbacks) = (String::new(), String::new());
    for statement in statements(header) {
        if let Some((head, fields)) = statement.split_once(" {") {
            types += &structure(head.strip_prefix("typedef struct dw_").unwrap(), fields);
        } else if let Some(callback) = statement.strip_prefix("typedef int (*") {
            let (name, list) = callback.split_once(")(").unwrap();
            callbacks += &interface("int", name, &parameters(&Function::new("int", name, list), true), "bind(c)");
        }
    }
    let bound = |function: &Function| {
        let label = format!("bind(c, name='{}')", function.name);
        interface(&function.result, &function.name.replacen("dw_", "c_", 1), &parameters(function, false), &label)
    };
    let functions: String = functions(header).iter().map(bound).collect();
    format!(
        "{constants}\n{types}  abstract interface\n{callbacks}  end interface\n\n  interface\n{functions}  end interface\n"
    )
}

/// The type, without spaces beside its stars, and the name.
fn split_name(declaration: &str) -> (String, &str) {
    let (of_type, name) = declaration.split_at(declaration.rfind([' ', '*']).unwrap() + 1);
    (of_type.trim().replace(" *", "*"), name)
}

fn scalar(of_type: &str) -> &'static str {
    match of_type {
        "int" => "integer(c_int)",
        "int32_t" => "integer(c_int32_t)",
        "int64_t" => "integer(c_int64_t)",
        "float" => "real(c_float)",
        "double" => "real(c_double)",
        _ if of_type.ends_with('*') => "type(c_ptr)",
        _ if of_type.starts_with("dw_") => "type(c_funptr)",
        _ => panic!("the C type `{of_type}` has no Fortran type yet: add it here"),
    }
}

fn structure(name: &str, fields: &str) -> String {
    let field = |field| {
        let (of_type, name) = split_name(field);
        format!("    {} :: {name}\n", scalar(&of_type))
    };
    let fields: String = fields.split(';').map(str::trim).filter(|field| !field.is_empty()).map(field).collect();
    format!("  type, bind(c) :: c_{name}\n{fields}  end type\n\n")
}

/// Arrays go to the library as addresses, so that they can be null. A callback gets them as arrays of its `length`.
fn parameters(function: &Function, is_callback: bool) -> Vec<Argument> {
    let parameter = |(of_type, name): &(String, String)| {
        let (of_type, attribute, shape) = match of_type.as_str() {
            "const char*" => ("character(kind=c_char)", "intent(in)", "(*)"),
            "const double*" if is_callback => ("real(c_double)", "intent(in)", "(length)"),
            "double*" if is_callback => ("real(c_double)", "intent(out)", "(length)"),
            _ if of_type.ends_with("**") || name == "out" => {
                (scalar(&of_type[..of_type.len() - 1]), "intent(inout)", "")
            }
            _ => (scalar(of_type), "value", ""),
        };
        let attributes = vec![attribute.into()];
        Argument { name: name.into(), of_type: of_type.into(), attributes, shape: shape.into(), is_unchecked: false }
    };
    function.parameters.iter().map(parameter).collect()
}

fn interface(result: &str, name: &str, arguments: &[Argument], label: &str) -> String {
    let names: Vec<_> = arguments.iter().map(|argument| argument.name.as_str()).collect();
    let head = wrapped(4, &format!("{} function {name}({})", scalar(result), names.join(", ")));
    let body: String = declarations(arguments).lines().map(|line| format!("  {line}\n")).collect();
    format!("{} &\n        {label}\n      import\n{body}    end function\n", head.trim_end())
}
