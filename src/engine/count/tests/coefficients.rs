//! The types of coefficient against integers of any size.

use num_bigint::{BigInt, BigUint, RandBigInt};
use num_integer::binomial;

use crate::engine::count::coefficient::Coefficient;
use crate::engine::count::polynomial::set_to_free_points;
use crate::tests::random::for_seeds;

#[test]
fn each_type_reads_what_another_wrote() {
    for_seeds(3, |random| {
        for bits in 0..300 {
            let number = random.gen_biguint(bits) | (BigUint::from(1u8) << bits) >> 1u8;
            let mut bytes = Vec::new();
            number.write(&mut bytes);
            BigInt::from(number.clone()).write(&mut bytes);
            u128::try_from(&number).iter().for_each(|small| small.write(&mut bytes));
            let rest = &mut &bytes[..];
            assert_eq!(BigInt::read(rest), number.clone().into());
            if bits <= 128 {
                assert_eq!(BigUint::from(u128::read(rest)), number);
            }
            assert_eq!(BigUint::read(rest), number);
            assert!(rest.is_empty());
        }
    });
}

/// Takes each type to the largest budget that it claims to hold, where a careless step would overflow.
#[test]
fn a_type_holds_the_binomials_that_it_claims_to() {
    fn check<T: Coefficient + Into<BigUint>>(points: usize) {
        let budget = (0..=points.min(150)).take_while(|&k| T::holds(points, k)).last().unwrap();
        let mut row = Vec::<T>::new();
        set_to_free_points(&mut row, points, budget + 1, true);
        let expected = (0..=budget).map(|k| binomial(BigUint::from(points), k.into()));
        assert!(row.into_iter().map(Into::into).eq(expected), "{points} points");
    }
    for points in (0..70).chain([100, 128, 129, 131, 132, 200, 1000, 16_000]) {
        check::<u64>(points);
        check::<u128>(points);
        check::<BigUint>(points);
    }
}
