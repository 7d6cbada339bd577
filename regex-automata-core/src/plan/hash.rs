//! Perfect hashing, by trying random factors.

const TRIES: usize = 4000;
const MAX_BITS: u32 = 14;

/// Odd factors under which the top bits of the `hash` of each of `count` keys differ, and for each
/// value of those bits the only key that it can be. With n²/8 slots, about one try in fifty
/// succeeds.
pub(crate) fn perfect_slots<const N: usize>(
    count: usize,
    hash: impl Fn(usize, &[u64; N]) -> u32,
) -> Option<([u64; N], Vec<usize>)> {
    let bits = (count.pow(2) / 8).max(2 * count).max(2).next_power_of_two().ilog2().min(MAX_BITS);
    let (mut seed, mut taken_in) = (1_u64, vec![TRIES; 1 << bits]);
    let slot = |key, factors: &[u64; N]| (hash(key, factors) >> (32 - bits)) as usize;
    let factors = (0..TRIES).find_map(|attempt| {
        let factors = [0; N].map(|_| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            seed.rotate_left(32) | 1
        });
        let is_free =
            |key| std::mem::replace(&mut taken_in[slot(key, &factors)], attempt) != attempt;
        (0..count).all(is_free).then_some(factors)
    })?;
    let mut slots = vec![0; 1 << bits];
    (0..count).for_each(|key| slots[slot(key, &factors)] = key);
    Some((factors, slots))
}
