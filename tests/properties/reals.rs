//! The software reals against rustc_apfloat and the system's own functions. `tests/cli/differential.rs`
//! holds them to Free Pascal's.

use proptest::prelude::*;
use rustc_apfloat::ieee::{Double, X87DoubleExtended};
use rustc_apfloat::{Float, FloatConvert};

use super::seeded;
use crate::real::{Extended, Precision, functions, text};

fn extended() -> impl Strategy<Value = Extended> {
    // Mantissas that end in zeros make ties.
    (any::<bool>(), any::<u64>(), 0..64u32, -140..20).prop_map(|(is_negative, bits, zeros, exponent)| {
        Extended { is_negative, mantissa: (bits >> zeros << zeros) | 1 << 63, exponent }
    })
}

fn assert_near(ours: Extended, theirs: f64) {
    assert!((ours.to_f64() - theirs).abs() <= 4.0 * f64::EPSILON * theirs.abs(), "{ours:?} is not {theirs}");
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn arithmetic_rounds_as_the_x87_does(a in extended(), b in extended()) {
        let (x, y) = (X87DoubleExtended::from(a), X87DoubleExtended::from(b));
        prop_assert_eq!(a + b, (x + y).value.into());
        prop_assert_eq!(a - b, (x - y).value.into());
        prop_assert_eq!(a * b, (x * y).value.into());
        prop_assert_eq!(a / b, (x / y).value.into());
        prop_assert_eq!(Some(a.compare(b)), x.partial_cmp(&y));
        let double: Double = x.convert(&mut false).value;
        prop_assert_eq!(u128::from(a.to_f64().to_bits()), double.to_bits());
    }

    #[test]
    fn the_root_of_an_exact_square_is_exact(n in 0..i64::from(i32::MAX)) {
        prop_assert_eq!(Extended::from(n * n).sqrt(), n.into());
    }

    #[test]
    fn what_is_written_reads_back(x in extended()) {
        let written = text::written(x, Precision::Extended, None, None);
        prop_assert_eq!(text::parse(written.as_bytes()), Ok(x));
    }

    #[test]
    fn the_functions_agree_with_the_systems(x in -300.0..300.0f64) {
        assert_near(functions::exp(x.into()), x.exp());
        assert_near(functions::sin(x.into()), x.sin());
        assert_near(functions::cos(x.into()), x.cos());
        assert_near(functions::tan(x.into()), x.tan());
        assert_near(functions::arctan(x.into()), x.atan());
        assert_near(functions::ln(x.abs().into()).unwrap(), x.abs().ln());
        assert_near(functions::log2(x.abs().into()).unwrap(), x.abs().log2());
    }
}

#[test]
fn numbers_far_out_of_range() {
    assert!(text::parse(b"1e99999999999999999999").is_err());
    assert!(text::parse(b"1e-99999999999999999999").unwrap().is_zero());
    let huge = text::parse(b"1e4000").unwrap();
    assert!(!functions::exp(huge).is_finite() && functions::exp(-huge).is_zero());
    assert!(functions::sin(huge).to_f64().abs() <= 1.0);
}
