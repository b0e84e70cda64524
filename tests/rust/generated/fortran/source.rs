//! Reads the procedures of fortran/src, and writes statements.

const WIDTH: usize = 120;

/// The declaration of one dummy argument.
#[derive(Clone)]
pub struct Argument {
    pub name: String,
    /// Such as `integer(as4)`.
    pub of_type: String,
    pub attributes: Vec<String>,
    /// Such as `(:, :)`; empty for a scalar.
    pub shape: String,
    /// A directive lifts the compiler's checks on it.
    pub is_unchecked: bool,
}

impl Argument {
    pub fn has(&self, attribute: &str) -> bool {
        self.attributes.iter().any(|own| own == attribute)
    }
}

/// A procedure after `contains`. Those are the ones that are indented by two spaces.
#[derive(Clone)]
pub struct Procedure {
    pub name: String,
    /// Such as `subroutine` or `real(dp) function`.
    pub prefix: String,
    /// Such as ` result(dot)`.
    pub suffix: String,
    pub arguments: Vec<Argument>,
    pub description: String,
    pub text: String,
}

impl Procedure {
    pub fn all_in(source: &str) -> Vec<Self> {
        let lines: Vec<_> = source.lines().collect();
        let is_start = |line: &str| {
            let is_own = line.strip_prefix("  ").is_some_and(|rest| !rest.starts_with([' ', '!']));
            is_own && !line.starts_with("  end ") && (line.contains(" subroutine ") || line.contains(" function "))
        };
        let read = |start: usize| {
            let length = lines[start..].iter().position(|line| line.starts_with("  end ")).unwrap();
            Self::new(lines[start..=start + length].join("\n") + "\n", description(&lines[..start]))
        };
        (0..lines.len()).filter(|&k| is_start(lines[k])).map(read).collect()
    }

    fn new(text: String, description: String) -> Self {
        let statements = statements(&text);
        let head = statements[0].trim();
        let after = |word: &str| head.find(word).map(|at| at + word.len());
        let (prefix, rest) = head.split_at(after("subroutine ").or(after("function ")).unwrap());
        let (name, rest) = rest.split_once('(').unwrap();
        let (names, suffix) = rest.split_once(')').unwrap();
        let unchecked: Vec<_> = statements.iter().filter_map(|line| directed(line)).flat_map(items).collect();
        let declared = |wanted: &str| {
            let mut declarations = statements.iter().filter(|line| !line.trim().starts_with('!'));
            let found = declarations.find_map(|line| {
                let (left, right) = line.split_once(" :: ")?;
                let entity = items(right).into_iter().find(|entity| entity.split('(').next() == Some(wanted))?;
                let left = items(left);
                Some(Argument {
                    name: wanted.into(),
                    of_type: left[0].into(),
                    attributes: left[1..].iter().map(|&attribute| attribute.into()).collect(),
                    shape: entity[wanted.len()..].into(),
                    is_unchecked: unchecked.contains(&wanted),
                })
            });
            found.unwrap_or_else(|| panic!("{name} does not declare {wanted}"))
        };
        let arguments = items(names).into_iter().map(declared).collect();
        Self { name: name.into(), prefix: prefix.trim().into(), suffix: suffix.into(), arguments, description, text }
    }

    pub fn named<'a>(procedures: &'a [Self], name: &str) -> &'a Self {
        procedures.iter().find(|procedure| procedure.name == name).unwrap_or_else(|| panic!("{name} is not defined"))
    }

    /// One copy for each rank, if an array is declared `(..)`. In a statement, `(..)` is the first element.
    pub fn ranks(&self) -> Vec<Self> {
        if !self.text.contains("(..)") {
            return vec![self.clone()];
        }
        let copy = |rank: usize| {
            let subscripts = |line: &str| vec![if line.contains(" :: ") { ":" } else { "1" }; rank].join(", ");
            let line = |line: &str| line.replace("(..)", &format!("({})", subscripts(line))) + "\n";
            let text: String = self.text.lines().map(line).collect();
            Self::new(text.replacen(&format!(" {}(", self.name), &format!(" {}_{rank}(", self.name), 1), String::new())
        };
        (1..=3).map(copy).collect()
    }

    pub fn head(&self, name: &str) -> String {
        let names: Vec<_> = self.arguments.iter().map(|argument| argument.name.as_str()).collect();
        wrapped(2, &format!("recursive {} {name}({}){}", self.prefix, names.join(", "), self.suffix))
    }

    /// As the compiler gets it.
    pub fn written(&self) -> String {
        let body = self.text.lines().skip_while(|line| line.ends_with('&')).skip(1);
        let line = |line: &str| directed(line).map_or(format!("{line}\n"), |_| directives(&self.arguments));
        self.head(&self.name) + &body.map(line).collect::<String>()
    }
}

fn directed(line: &str) -> Option<&str> {
    line.trim().strip_prefix("!GCC$ ATTRIBUTES NO_ARG_CHECK :: ")
}

/// For gfortran, for Intel's compilers, and for flang, which can go on checking the kind of a real.
pub fn directives(arguments: &[Argument]) -> String {
    let unchecked = || arguments.iter().filter(|argument| argument.is_unchecked);
    let names: Vec<_> = unchecked().map(|argument| argument.name.as_str()).collect();
    if names.is_empty() {
        return String::new();
    }
    let letters = |argument: &Argument| if argument.of_type == "integer" { "tkr" } else { "r" };
    let ignored: Vec<_> = unchecked().map(|argument| format!("({}) {}", letters(argument), argument.name)).collect();
    let attribute = format!("ATTRIBUTES NO_ARG_CHECK :: {}", names.join(", "));
    format!("    !GCC$ {attribute}\n    !DEC$ {attribute}\n    !DIR$ IGNORE_TKR {}\n", ignored.join(", "))
}

/// The `!>` lines at the end of `before`.
pub fn description(before: &[&str]) -> String {
    let mut lines: Vec<_> = before.iter().rev().map_while(|line| line.trim().strip_prefix("!> ")).collect();
    lines.reverse();
    lines.join("\n")
}

/// The name of a type's binding, or `None` in an interface, and the procedures behind it.
pub fn binding(line: &str) -> Option<(Option<&str>, Vec<&str>)> {
    if let Some(bodies) = line.strip_prefix("    module procedure ") {
        return Some((None, items(bodies)));
    }
    let rest = line.strip_prefix("    generic :: ").or(line.strip_prefix("    procedure :: "))?;
    let (name, bodies) = rest.split_once(" => ").unwrap_or((rest, rest));
    Some((Some(name), items(bodies)))
}

/// With continuation lines joined.
fn statements(text: &str) -> Vec<String> {
    text.replace("&\n", "").lines().map(String::from).collect()
}

/// Splits at the commas outside brackets.
pub fn items(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = move |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// A statement, continued after commas where it is too long.
pub fn wrapped(indent: usize, statement: &str) -> String {
    let (mut text, mut line) = (String::new(), " ".repeat(indent));
    for piece in statement.split_inclusive(", ") {
        if line.len() + piece.len() >= WIDTH && !line.trim().is_empty() {
            text += &format!("{line}&\n");
            line = " ".repeat(indent + 4);
        }
        line += piece;
    }
    format!("{text}{line}\n")
}
