//! The most that each number of a member may be.

/// The limits on the numbered points and the small elements keep every number far inside this. So
/// moving a bound here changes no answer, and leaves room for sums.
const FAR: i64 = 1 << 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Wilf,
    /// In N^d only.
    GeneralizedWilf,
    /// In N only.
    Eliahou,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bounds {
    pub wilf: Option<i64>,
    pub generalized_wilf: Option<i64>,
    pub eliahou: Option<i64>,
}

impl Bounds {
    pub fn are_none(&self) -> bool {
        *self == Bounds::default()
    }

    pub fn lower(&mut self, number: Number, most: i64) {
        let bound = match number {
            Number::Wilf => &mut self.wilf,
            Number::GeneralizedWilf => &mut self.generalized_wilf,
            Number::Eliahou => &mut self.eliahou,
        };
        *bound = Some(most.clamp(-FAR, FAR).min(bound.unwrap_or(FAR)));
    }

    pub fn each(self) -> impl Iterator<Item = (Number, i64)> {
        let numbers = [Number::Wilf, Number::GeneralizedWilf, Number::Eliahou];
        let bounds = numbers.into_iter().zip([self.wilf, self.generalized_wilf, self.eliahou]);
        bounds.filter_map(|(number, most)| Some((number, most?)))
    }

    pub fn loosened(self) -> Bounds {
        let mut bounds = Bounds::default();
        self.each().for_each(|(number, most)| bounds.lower(number, most + 1));
        bounds
    }

    /// In rank 1 the two Wilf numbers are one.
    pub fn line_wilf(&self) -> Option<i64> {
        self.wilf.into_iter().chain(self.generalized_wilf).min()
    }
}
