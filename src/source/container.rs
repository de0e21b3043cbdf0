//! The file in which GPSS World saves a model: a binary header with settings, then RTF.

use super::rtf;
use crate::diagnostic::Diagnostic;

const SETTINGS_TAG: [u8; 2] = [0xbb, 0x0b];
const SETTINGS_LENGTH: usize = 3206;
/// Offsets within the settings.
const TOLERANCE: usize = 46;
const STREAMS: usize = 58;
const SIX_PLACES: usize = 74;
/// Nobody types a higher number for a stream, so one is a sign of damage.
const HIGHEST_STREAM: i32 = 1_000_000;

/// The tolerances of integration that make sense.
pub const TOLERANCES: std::ops::RangeInclusive<f64> = 1e-15..=1.0;

pub struct Container<'a> {
    pub rtf: &'a [u8],
    pub six_places: bool,
    pub tolerance: Option<f64>,
    pub streams: [i32; 4],
}

/// `None` if this is some other kind of file.
pub fn open(bytes: &[u8]) -> Result<Option<Container<'_>>, Diagnostic> {
    let settings_start = match bytes {
        [0xd2, 0x07, 0, 0, ..] => 48,
        [0xd3, 0x07, 0, 0, ..] => 6410,
        _ => return Ok(salvage(bytes)),
    };
    let settings = bytes.get(settings_start..).filter(|rest| rest.starts_with(&SETTINGS_TAG));
    // The settings hold leftover memory, which may itself look like RTF.
    let body = settings.and_then(|rest| rest.get(SETTINGS_LENGTH..)).unwrap_or(bytes);
    let field = |offset: usize| settings?.get(offset..)?.first_chunk::<8>().copied();
    let stream = |index: usize| match field(STREAMS + 4 * index) {
        Some([a, b, c, d, ..]) => i32::from_le_bytes([a, b, c, d]),
        None => 1,
    };
    let sensible = |number| if (0..=HIGHEST_STREAM).contains(&number) { number } else { 1 };
    let streams = [0, 1, 2, 3].map(stream);
    Ok(Some(Container {
        // A single 0 may be meant, since it turns off the random order of time ties.
        streams: if streams == [0; 4] { [1; 4] } else { streams.map(sensible) },
        rtf: find_rtf(body).ok_or_else(rtf::cut_short)?,
        six_places: matches!(field(SIX_PLACES), Some([1, 0, 0, 0, ..])),
        tolerance: field(TOLERANCE).map(f64::from_le_bytes).filter(|t| TOLERANCES.contains(t)),
    }))
}

/// A text editor ruins the header and its settings but not the RTF, which is ASCII. It also
/// leaves the 7 of the magic number, or some zeros, and no plain model starts with those.
fn salvage(bytes: &[u8]) -> Option<Container<'_>> {
    let rtf = find_rtf(bytes)?;
    let header = &bytes[..bytes.len() - rtf.len()];
    let is_binary = header.iter().take(8).any(|&byte| byte == 7)
        || header.iter().take(64).filter(|&&byte| byte == 0).count() >= 2;
    is_binary.then_some(Container { rtf, six_places: false, tolerance: None, streams: [1; 4] })
}

pub fn find_rtf(bytes: &[u8]) -> Option<&[u8]> {
    let start = (0..bytes.len()).find(|&at| rtf::begins(&bytes[at..]))?;
    Some(&bytes[start..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved(magic: u8, settings: usize, tolerance: f64) -> Vec<u8> {
        let mut bytes = vec![0; settings + 3210];
        let mut put = |at: usize, field: &[u8]| bytes[at..at + field.len()].copy_from_slice(field);
        put(0, &[magic, 7]);
        put(settings, &[0xbb, 0x0b]);
        put(settings + 46, &tolerance.to_le_bytes());
        put(settings + 74, &[1]);
        [&bytes[..], br"{\rtf1 A}"].concat()
    }

    #[test]
    fn both_versions_give_their_settings() {
        for bytes in [saved(0xd2, 48, 0.001), saved(0xd3, 6410, 0.001)] {
            let container = open(&bytes).unwrap().unwrap();
            assert_eq!(container.rtf, br"{\rtf1 A}");
            assert_eq!((container.six_places, container.tolerance), (true, Some(0.001)));
        }
    }

    #[test]
    fn streams_are_read_unless_they_are_senseless() {
        for (written, read) in [
            ([1, 2, 3, 40], [1, 2, 3, 40]),
            ([0, 1, 1, 1], [0, 1, 1, 1]),
            ([-5, 0x3f3f_3f3f, 2, 1], [1, 1, 2, 1]),
            ([0; 4], [1; 4]),
        ] {
            let mut bytes = saved(0xd2, 48, 0.001);
            bytes[106..122].copy_from_slice(written.map(i32::to_le_bytes).as_flattened());
            assert_eq!(open(&bytes).unwrap().unwrap().streams, read);
        }
    }

    #[test]
    fn a_senseless_tolerance_is_ignored() {
        for tolerance in [0.0, -1.0, 1e9, f64::NAN] {
            assert_eq!(open(&saved(0xd2, 48, tolerance)).unwrap().unwrap().tolerance, None);
        }
    }

    #[test]
    fn leftover_memory_is_not_the_model() {
        let mut bytes = saved(0xd2, 48, 0.001);
        bytes[1000..1005].copy_from_slice(br"{\rtf");
        assert_eq!(open(&bytes).unwrap().unwrap().rtf, br"{\rtf1 A}");
    }

    #[test]
    fn a_damaged_header_still_gives_the_text() {
        let mut bytes = saved(b'?', 6410, 0.001);
        bytes.iter_mut().filter(|byte| **byte == 0).for_each(|byte| *byte = b' ');
        let container = open(&bytes).unwrap().unwrap();
        assert_eq!((container.rtf, container.tolerance), (&br"{\rtf1 A}"[..], None));
    }

    #[test]
    fn a_header_alone_is_cut_short() {
        assert_eq!(open(&saved(0xd3, 6410, 0.001)[..7000]).err(), Some(rtf::cut_short()));
    }
}
