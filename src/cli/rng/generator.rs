//! The options that choose a generator, and the generator that they give.

use crate::cli::Misuse;
use crate::diagnostic::Diagnostic;
use crate::random::classroom::{Classroom, Congruential, MidSquare};
use crate::random::{Seed, Stream};
use crate::text::wording::{count, list};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// GPSS World's; a seed acts as RMULT does
    World,
    /// That of experiments and of `gpss run --seed`
    Modern,
    /// GPSS/H's
    H,
    /// Von Neumann's, with as many digits as the seed
    MidSquare,
}

#[derive(clap::Args)]
#[group(id = "generator options")]
#[command(next_help_heading = "The generator")]
pub struct Arguments {
    /// Which one, unless it is congruential [default: world, or modern with a seed]
    #[arg(long, value_name = "NAME", conflicts_with = "modulus")]
    generator: Option<Kind>,
    /// The a of a congruential generator, x = (a*x + c) mod m; several are combined
    #[arg(short = 'a', long, value_name = "A", value_parser = whole, value_delimiter = ',', requires = "modulus")]
    multiplier: Vec<Whole>,
    /// Its c [default: 0]
    #[arg(short = 'c', long, value_name = "C", value_parser = whole, value_delimiter = ',', requires = "modulus")]
    increment: Vec<Whole>,
    /// Its m, up to 2^64, as in 100, "2^31-1" or 2**48
    #[arg(short, long, value_name = "M", value_parser = whole, value_delimiter = ',', requires = "multiplier")]
    modulus: Vec<Whole>,
    /// Where to start [default for a congruential generator: 1]
    #[arg(long, value_name = "N", value_parser = whole, value_delimiter = ',', allow_negative_numbers = true)]
    seed: Vec<Whole>,
    /// The stream of world, modern or h, as in RN2 [default: 1]
    #[arg(long, value_name = "N", value_parser = stream, conflicts_with = "modulus")]
    pub stream: Option<u32>,
}

#[derive(Clone, Copy)]
struct Whole {
    value: u128,
    /// As typed, with any zeros in front.
    digits: usize,
}

pub struct Generator {
    pub description: String,
    pub engine: Engine,
}

pub enum Engine {
    Own(Kind, Box<Stream>),
    Classroom(Classroom),
}

impl Generator {
    /// The whole number, if the generator shows one, and the fraction.
    pub fn draw(&mut self) -> (Option<u128>, f64) {
        match &mut self.engine {
            Engine::Own(_, stream) => (None, stream.uniform()),
            Engine::Classroom(generator) => {
                let (whole, fraction) = generator.draw();
                (Some(whole), fraction)
            }
        }
    }
}

impl Arguments {
    pub fn build(&self, stream: u32) -> Misuse<Generator> {
        if !self.modulus.is_empty() {
            return self.congruential();
        }
        let seed = match self.seed[..] {
            [] => None,
            [seed] => Some(seed),
            _ => return Err(Diagnostic::unnamed("only a combined generator takes several seeds")),
        };
        let kind =
            self.generator.unwrap_or(if seed.is_some() { Kind::Modern } else { Kind::World });
        let within = |least: u128, most: u128| match seed.map(|seed| seed.value) {
            Some(seed) if !(least..=most).contains(&seed) => {
                Err(Diagnostic::unnamed(format!("this generator's seed is from {least} to {most}")))
            }
            seed => Ok(seed),
        };
        let (name, seed, own) = match kind {
            Kind::MidSquare => return self.mid_square(seed),
            Kind::World => {
                let seed = within(1, Stream::LARGEST_SEED.into())?;
                ("GPSS World's", seed, Stream::of(None, stream, seed.map(|seed| seed as u32)))
            }
            Kind::Modern => {
                let experiment = within(0, u64::MAX.into())?.unwrap_or(1) as u64;
                let seed = Seed { experiment, replication: 1 };
                ("The modern", Some(experiment.into()), Stream::of(Some(seed), stream, None))
            }
            Kind::H if seed.is_some() => {
                return Err(Diagnostic::unnamed("GPSS/H's generator takes no seed")
                    .hint("`--stream N` starts at another place in its sequence"));
            }
            Kind::H => ("GPSS/H's", None, Stream::lehmer(stream)),
        };
        let seed = seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
        let description = format!("{name} generator, stream {stream}{seed}");
        Ok(Generator { description, engine: Engine::Own(kind, Box::new(own)) })
    }

    fn mid_square(&self, seed: Option<Whole>) -> Misuse<Generator> {
        let most = MidSquare::MOST_DIGITS;
        let Some(Whole { value, digits }) = seed.filter(|it| it.digits <= most as usize) else {
            let message = format!("the mid-square generator needs a seed of up to {most} digits");
            return Err(Diagnostic::unnamed(message).hint("add one, such as `--seed 7182`"));
        };
        if self.stream.is_some() {
            return Err(Diagnostic::unnamed("the mid-square generator has no streams"));
        }
        let digits = digits.next_multiple_of(2);
        Ok(Generator {
            description: format!("Mid-square generator of {digits} digits, seed {value:0digits$}"),
            engine: Engine::Classroom(Classroom::MidSquare(MidSquare {
                digits: digits as u32,
                state: value,
            })),
        })
    }

    fn congruential(&self) -> Misuse<Generator> {
        let parts = (0..self.modulus.len()).map(|at| self.part(at));
        let parts: Vec<Congruential> = parts.collect::<Misuse<_>>()?;
        let formulas = parts.iter().map(|part| format!("{}, seed {}", formula(part), part.state));
        let formulas = formulas.collect::<Vec<_>>().join("; ");
        let (name, generator) = match parts[..] {
            [only] => ("Congruential", Classroom::Congruential(only)),
            _ => ("Combined", Classroom::Combined(parts)),
        };
        Ok(Generator {
            description: format!("{name} generator: {formulas}"),
            engine: Engine::Classroom(generator),
        })
    }

    fn part(&self, at: usize) -> Misuse<Congruential> {
        let (modulus, moduli) = (self.modulus[at].value, self.modulus.len());
        if modulus < 2 {
            return Err(Diagnostic::unnamed("a modulus must be at least 2"));
        }
        let take = |name: &str, given: &[Whole], default: u128| match given.get(at) {
            _ if given.is_empty() => Ok(default),
            Some(&Whole { value, .. }) if given.len() == moduli && value < modulus => Ok(value),
            Some(Whole { value, .. }) if given.len() == moduli => Err(Diagnostic::unnamed(
                format!("the {name} {value} is not below the modulus {modulus}"),
            )
            .hint(format!(
                "it acts as {} would; and if you wrote a power, {CARET}",
                value % modulus
            ))),
            _ => {
                let all = list(self.modulus.iter().map(|it| it.value), "and");
                Err(Diagnostic::unnamed(format!(
                    "{} given for the moduli {all}",
                    count(given.len(), name)
                ))
                .hint(
                    "a combined generator takes one for each modulus; a number has no comma in it",
                ))
            }
        };
        Ok(Congruential {
            multiplier: take("multiplier", &self.multiplier, 1)?,
            increment: take("increment", &self.increment, 0)?,
            state: take("seed", &self.seed, 1)?,
            modulus,
        })
    }
}

pub fn formula(&Congruential { multiplier, increment, modulus, .. }: &Congruential) -> String {
    match increment {
        0 => format!("x = {multiplier}x mod {modulus}"),
        _ => format!("x = ({multiplier}x + {increment}) mod {modulus}"),
    }
}

const CARET: &str = "put it in quotes, since the Windows command prompt drops a bare `^`";

pub fn stream(text: &str) -> Result<u32, String> {
    let number = text.trim().parse().ok().filter(|it| (1..=Stream::LARGEST_SEED).contains(it));
    number.ok_or_else(|| format!("a stream is a whole number from 1 to {}", Stream::LARGEST_SEED))
}

/// A whole number as a generator's are written, in any of the forms of [`whole`].
pub fn divisor(text: &str) -> Result<f64, String> {
    Some(whole(text)?.value as f64)
        .filter(|&it| it > 0.0)
        .ok_or_else(|| "this cannot be 0".to_owned())
}

/// `123`, `0x7B`, `2^7-5` or `2**7-5`.
fn whole(text: &str) -> Result<Whole, String> {
    let text = text.replace("**", "^").replace(' ', "");
    let plain = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u128::from_str_radix(digits, 16).ok(),
        None => text.parse::<u128>().ok(),
    };
    let value = match text.split_once('^') {
        None => plain(&text),
        Some((base, rest)) => (|| {
            let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
            let offset: i128 = if offset.is_empty() { 0 } else { offset.parse().ok()? };
            plain(base)?.checked_pow(exponent.parse().ok()?)?.checked_add_signed(offset)
        })(),
    };
    let value = value.filter(|&value| value <= Congruential::LARGEST_MODULUS).ok_or_else(|| {
        let advice = if text.contains('^') {
            String::new()
        } else {
            format!("; if you wrote a power, {CARET}")
        };
        format!("this must be a whole number from 0 to 2^64, such as 16807 or 2^31-1{advice}")
    })?;
    let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit());
    Ok(Whole { value, digits: if is_decimal { text.len() } else { value.to_string().len() } })
}
