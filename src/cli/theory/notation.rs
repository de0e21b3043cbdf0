//! Kendall's notation, as people type it.

use crate::statistics::queueing::{Kendall, Law};
use crate::text::wording::{count, excerpt, latinised};

/// The most servers, places, customers or phases.
pub const LARGEST: u64 = 1_000_000_000;

/// Orders of service that take no account of service times, and so all give the same figures.
const DISCIPLINES: [&str; 7] = ["FIFO", "FCFS", "LIFO", "LCFS", "SIRO", "RSS", "GD"];

/// Also `M|M|1`, `M/M/1/inf/inf/FIFO` and `(M/M/1):(GD/∞/∞)`.
pub fn parse(text: &str) -> Result<Kendall, String> {
    let mut text = latinised(&text.to_uppercase());
    text.retain(|letter| !letter.is_whitespace() && !"()[]<>_".contains(letter));
    let parts = text.split(['/', '|', '\\', ':']);
    let parts: Vec<&str> = parts.filter(|part| !DISCIPLINES.contains(part)).collect();
    let [arrivals, service, servers, ref bounds @ ..] = parts[..] else {
        return Err("write the arrivals, the service and the servers, as in `M/M/1`".to_owned());
    };
    if bounds.len() > 2 {
        return Err("only an order of service, such as FIFO, can follow the population".to_owned());
    } else if servers.is_empty() {
        return Err("the number of servers is missing".to_owned());
    }
    let bound = |index: usize, what| size(bounds.get(index).unwrap_or(&""), what);
    let kendall = Kendall {
        arrivals: law(arrivals)?,
        service: law(service)?,
        servers: size(servers, "the number of servers")?,
        capacity: bound(0, "the capacity")?,
        population: bound(1, "the population")?,
    };
    match (kendall.servers, kendall.capacity, kendall.population) {
        (Some(0), ..) => Err("there must be at least one server".to_owned()),
        (.., Some(0)) => Err("the population must be at least 1".to_owned()),
        (None, Some(0), _) => Err("the capacity must be at least 1".to_owned()),
        (Some(servers), Some(places), _) if places < servers => Err(format!(
            "the capacity counts the customers in service too; for {} and {} to wait in, write {}",
            count(servers, "server"),
            count(places, "place"),
            write(Kendall { capacity: Some(servers + places), ..kendall })
        )),
        _ => Ok(kendall),
    }
}

fn law(text: &str) -> Result<Law, String> {
    match (text, text.strip_prefix('E').map(str::parse)) {
        ("M", _) => Ok(Law::Exponential),
        ("D" | "Д", _) => Ok(Law::Constant),
        ("G" | "GI" | "Г", _) => Ok(Law::General),
        (_, Some(Ok(phases @ 1..=LARGEST))) => Ok(Law::Erlang(phases)),
        (_, Some(_)) => Err("write Erlang's law with its number of phases, as in `E3`".to_owned()),
        _ => Err(format!(
            "`{}` is not M (exponential), D (constant), E2, E3… (Erlang) or G (any other law)",
            excerpt(text)
        )),
    }
}

fn size(text: &str, what: &str) -> Result<Option<u64>, String> {
    match (text, text.parse()) {
        ("" | "∞" | "INF" | "INFTY" | "INFINITY" | "OO", _) => Ok(None),
        (_, Ok(size @ ..=LARGEST)) => Ok(Some(size)),
        _ => Err(format!(
            "in place of `{}`, write {what}: a whole number up to {LARGEST}, or `inf`",
            excerpt(text)
        )),
    }
}

/// The shortest form, in ASCII.
pub fn write(kendall: Kendall) -> String {
    let law = |law| match law {
        Law::Exponential => "M".to_owned(),
        Law::Constant => "D".to_owned(),
        Law::Erlang(phases) => format!("E{phases}"),
        Law::General => "G".to_owned(),
    };
    let mut sizes = vec![kendall.servers, kendall.capacity, kendall.population];
    while sizes.len() > 1 && sizes.pop_if(|size| size.is_none()).is_some() {}
    let sizes = sizes.iter().map(|size| size.map_or("inf".to_owned(), |it| it.to_string()));
    let parts = [law(kendall.arrivals), law(kendall.service)].into_iter().chain(sizes);
    parts.collect::<Vec<_>>().join("/")
}

/// The notation and what it was taken to mean, since books differ on the fourth part.
pub fn explain(kendall: Kendall) -> String {
    let mut parts = vec![match kendall.servers {
        Some(servers) => count(servers, "server"),
        None => "a server for everyone".to_owned(),
    }];
    parts.extend(match (kendall.servers, kendall.capacity) {
        (None, None) => None,
        (None, Some(capacity)) => Some(format!("room for {capacity}")),
        (Some(_), None) => Some("an unlimited line".to_owned()),
        (Some(servers), Some(capacity)) if capacity == servers => Some("no line".to_owned()),
        (Some(servers), Some(capacity)) => {
            Some(format!("{} in the line", count(capacity - servers, "place")))
        }
    });
    parts.extend(kendall.population.map(|it| format!("a population of {it}")));
    format!("{}: {}", write(kendall), parts.join(", "))
}
