//! The operators and functional blocks.

use Rule::{Choice, Extreme, Smooth, Switch};

/// Up to three arguments, and the time.
pub type Inputs = [f64; 4];

pub struct Function {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub rule: Rule,
}

#[derive(Clone, Copy)]
pub enum Rule {
    /// It has no jumps, and the control of the error copes with its corners.
    Smooth(fn(Inputs) -> f64),
    /// The same, folded over any number of arguments.
    Extreme(fn(Inputs) -> f64),
    /// It jumps when its level changes. The level is held through a step, so that the integrator
    /// sees something smooth, and the step ends where the level would change.
    Switch(Jump),
    /// A switch whose first argument picks one of the others, which alone is worked out.
    Choice(fn(f64) -> usize),
    Curve,
    Integrator(Transfer),
}

#[derive(Clone, Copy)]
pub struct Jump {
    /// Each takes the level that is held.
    pub level: fn(Inputs, f64) -> f64,
    pub value: fn(Inputs, f64) -> f64,
}

#[derive(Clone, Copy)]
pub enum Transfer {
    Integral,
    RealPole,
    ComplexPole,
    LeadLag,
}

/// The level of every switch before the run, and of a pulse that is off.
pub const OFF: f64 = -1.0;

pub const UNSUPPORTED: [&str; 13] = [
    "DELAY", "DERIV", "IMPL", "MODINT", "TRANSF", "PIPE", "ZHOLD", "HSTRSS", "RST", "NLFGEN",
    "TWOVAR", "GAUSS", "RNDGEN",
];

const fn function(name: &'static str, parameters: &'static [&'static str], rule: Rule) -> Function {
    Function { name, parameters, rule }
}

/// A switch whose value is its level.
const fn stepwise(level: fn(Inputs, f64) -> f64) -> Rule {
    Switch(Jump { level, value: |_, level| level })
}

const ONE: &[&str] = &["X"];
const TWO: &[&str] = &["X1", "X2"];

#[rustfmt::skip]
pub const FUNCTIONS: &[Function] = &[
    function("+", TWO, Smooth(|[a, b, ..]| a + b)),
    function("-", TWO, Smooth(|[a, b, ..]| a - b)),
    function("*", TWO, Smooth(|[a, b, ..]| a * b)),
    function("/", TWO, Smooth(|[a, b, ..]| a / b)),
    function("**", TWO, Smooth(|[a, b, ..]| libm::pow(a, b))),

    function("INTGRL", &["IC", "X"], Rule::Integrator(Transfer::Integral)),
    function("REALPL", &["IC", "P", "X"], Rule::Integrator(Transfer::RealPole)),
    function("CMPXPL", &["IC1", "IC2", "P1", "P2", "X"], Rule::Integrator(Transfer::ComplexPole)),
    function("LEDLAG", &["P1", "P2", "X"], Rule::Integrator(Transfer::LeadLag)),

    function("STEP", &["P"], stepwise(started)),
    function("RAMP", &["P"], Switch(Jump {
        level: started,
        value: |[start, .., time], on| on * (time - start),
    })),
    function("IMPULS", &["P1", "P2"], Switch(Jump {
        level: impulse,
        value: |_, level| f64::from(level % 2.0 == 0.0),
    })),
    function("PULSE", &["P", "X"], Switch(Jump {
        level: pulse,
        value: |_, level| f64::from(level != OFF),
    })),
    function("SINE", &["P1", "P2", "P3"], Switch(Jump {
        level: started,
        value: |[start, rate, phase, time], on| on * libm::sin(rate * (time - start) + phase),
    })),

    function("LIMIT", &["P1", "P2", "X"], Smooth(|[low, high, x, _]| x.min(high).max(low))),
    function("DEADSP", &["P1", "P2", "X"], Smooth(|[low, high, x, _]| x - x.min(high).max(low))),
    function("QNTZR", &["P", "X"], Switch(Jump {
        level: |[quantum, x, ..], _| (x / quantum - 0.5).ceil(),
        value: |[quantum, ..], level| quantum * level,
    })),
    function("AFGEN", &["F", "X"], Rule::Curve),

    function("INSW", &["X1", "X2", "X3"], Choice(|x| usize::from(x >= 0.0))),
    function("FCNSW", &["X1", "X2", "X3", "X4"], Choice(|x| usize::from(x >= 0.0) + usize::from(x > 0.0))),
    function("COMPAR", TWO, stepwise(|[a, b, ..], _| f64::from(a >= b))),
    function("AND", TWO, stepwise(|[a, b, ..], _| f64::from(a > 0.0 && b > 0.0))),
    function("IOR", TWO, stepwise(|[a, b, ..], _| f64::from(a > 0.0 || b > 0.0))),
    function("NOT", ONE, stepwise(|[x, ..], _| f64::from(x <= 0.0))),

    function("EXP", ONE, Smooth(|[x, ..]| libm::exp(x))),
    function("ALOG", ONE, Smooth(|[x, ..]| libm::log(x))),
    function("ALOG10", ONE, Smooth(|[x, ..]| libm::log10(x))),
    function("SQRT", ONE, Smooth(|[x, ..]| x.sqrt())),
    function("ABS", ONE, Smooth(|[x, ..]| x.abs())),
    function("SIN", ONE, Smooth(|[x, ..]| libm::sin(x))),
    function("COS", ONE, Smooth(|[x, ..]| libm::cos(x))),
    function("TAN", ONE, Smooth(|[x, ..]| libm::tan(x))),
    function("ASIN", ONE, Smooth(|[x, ..]| libm::asin(x))),
    function("ACOS", ONE, Smooth(|[x, ..]| libm::acos(x))),
    function("ATAN", ONE, Smooth(|[x, ..]| libm::atan(x))),
    function("SINH", ONE, Smooth(|[x, ..]| libm::sinh(x))),
    function("COSH", ONE, Smooth(|[x, ..]| libm::cosh(x))),
    function("TANH", ONE, Smooth(|[x, ..]| libm::tanh(x))),
    function("AMAX1", TWO, Extreme(|[a, b, ..]| a.max(b))),
    function("AMIN1", TWO, Extreme(|[a, b, ..]| a.min(b))),
    function("AINT", ONE, stepwise(|[x, ..], _| x.trunc())),
    function("AMOD", TWO, Switch(Jump {
        level: |[a, b, ..], _| (a / b).trunc(),
        value: |[a, b, ..], level| a - level * b,
    })),
    function("SIGN", TWO, Switch(Jump {
        level: |[_, b, ..], _| if b < 0.0 { -1.0 } else { 1.0 },
        value: |[a, ..], level| a.abs() * level,
    })),
];

pub fn named(name: &str) -> Option<&'static Function> {
    let name = match name {
        "LOG" => "ALOG",
        "LOG10" => "ALOG10",
        "ARSIN" => "ASIN",
        "ARCOS" => "ACOS",
        "AMAX" | "MAX" => "AMAX1",
        "AMIN" | "MIN" => "AMIN1",
        name => name,
    };
    FUNCTIONS.iter().find(|function| function.name == name)
}

fn started([start, .., time]: Inputs, _: f64) -> f64 {
    f64::from(time >= start)
}

/// 2k at impulse k, and 2k + 1 until the next. An impulse is just wide enough to cover rounding.
fn impulse([first, period, _, time]: Inputs, _: f64) -> f64 {
    let (periods, width) = ((time - first) / period, 1e-13 * (time / period).max(1.0));
    match (periods + width).floor() {
        _ if period <= 0.0 => f64::NAN,
        count if count < 0.0 => OFF,
        count => 2.0 * count + f64::from(periods - count > width),
    }
}

/// The time at which the pulse began.
fn pulse([length, trigger, _, time]: Inputs, began: f64) -> f64 {
    match (began != OFF, trigger > 0.0) {
        (true, is_triggered) if is_triggered || time < began + length => began,
        (false, true) => time,
        _ => OFF,
    }
}
