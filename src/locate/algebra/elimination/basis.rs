//! The leading monomials of a growing Gröbner basis, and the pairs that are still to be reduced.

use super::monomials::Monomial;

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub lead: Monomial,
    pub polynomial: usize,
}

struct Pair {
    lcm: Monomial,
    members: [Member; 2],
}

#[derive(Default)]
pub(super) struct Basis {
    /// No lead divides another.
    members: Vec<Member>,
    pairs: Vec<Pair>,
    /// Monomials compared.
    pub work: u64,
}

impl Basis {
    /// Adds a member whose lead no other divides, with the pairs that pass the criteria of Gebauer and Möller (1988).
    pub fn insert(&mut self, new: Member) {
        self.work += (self.pairs.len() + self.members.len()) as u64;
        self.pairs.retain(|Pair { lcm, members }| {
            !new.lead.divides(lcm) || members.iter().any(|member| member.lead.lcm(&new.lead) == *lcm)
        });
        let shares_a_factor = |pair: &Pair| pair.lcm != pair.members[0].lead.times(&new.lead);
        let mut pairs: Vec<_> =
            self.members.iter().map(|&old| Pair { lcm: old.lead.lcm(&new.lead), members: [old, new] }).collect();
        pairs.sort_by_cached_key(|pair| (pair.lcm.degree(), shares_a_factor(pair)));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in pairs {
            self.work += minimal.len() as u64;
            if !minimal.iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        self.pairs.extend(minimal.into_iter().filter(shares_a_factor));
        self.members.retain(|old| !new.lead.divides(&old.lead));
        self.members.push(new);
    }

    pub fn lowest_degree(&self) -> Option<u8> {
        self.pairs.iter().map(|pair| pair.lcm.degree()).min()
    }

    /// Removes the pairs of one degree. Each half is a leading monomial, and the member to be raised to it.
    pub fn take_pairs(&mut self, degree: u8) -> Vec<(Monomial, Member)> {
        let taken = self.pairs.extract_if(.., |pair| pair.lcm.degree() == degree);
        taken.flat_map(|pair| pair.members.map(|member| (pair.lcm, member))).collect()
    }

    /// The oldest member whose lead divides `monomial`.
    pub fn divisor(&mut self, monomial: &Monomial) -> Option<Member> {
        let place = self.members.iter().position(|member| member.lead.divides(monomial));
        self.work += place.unwrap_or(self.members.len()) as u64;
        place.map(|place| self.members[place])
    }

    /// The monomials that no lead divides, in increasing order. None if there are more than `most`.
    pub fn standard_monomials(&mut self, unknowns: usize, most: usize) -> Option<Vec<Monomial>> {
        let (mut standard, mut candidates) = (Vec::new(), vec![(Monomial::ONE, 0)]);
        while let Some((monomial, first)) = candidates.pop() {
            if self.divisor(&monomial).is_none() {
                if standard.len() == most || monomial.degree() == super::monomials::HIGHEST_DEGREE {
                    return None;
                }
                standard.push(monomial);
                candidates.extend((first..unknowns).map(|next| (monomial.times(&Monomial::power(next, 1)), next)));
            }
        }
        standard.sort_unstable();
        Some(standard)
    }
}
