//! Recovers a message from its e-th power modulo n = p·q, given p and q.
//!
//! Textbook RSA needs e coprime to (p − 1)(q − 1). Taking all e-th roots works for any e.
//! Nothing here runs in constant time, so it is no way to handle real keys.

use primepower::{Factorization, Integer, Result, nth_roots, rug::integer::Order};

const MESSAGE: &str = "meet me at the old mill";

fn main() -> Result<()> {
    let n: Factorization = "(2^107 - 1) * (2^127 - 1)".parse()?;
    let message = Integer::from_digits(MESSAGE.as_bytes(), Order::Msf);
    println!("n = {n}");

    for e in [65537, 3, 2] {
        let encrypt = |x: Integer| x.pow_mod(&e.into(), n.value()).expect("e is positive");
        let ciphertext = encrypt(message.clone());

        let roots = nth_roots(&ciphertext, e, &n)?;
        let readable: Vec<_> = roots.iter().filter_map(|root| text(&root)).collect();
        println!("\ne = {e}, ciphertext {ciphertext:#x}");
        println!("roots: {}, of which readable: {readable:?}", roots.count());

        assert!(roots.iter().all(|root| encrypt(root) == ciphertext));
        assert_eq!(readable, [MESSAGE]);
    }
    Ok(())
}

/// The ASCII text that the number's bytes spell, if they do.
fn text(number: &Integer) -> Option<String> {
    String::from_utf8(number.to_digits(Order::Msf)).ok().filter(|text| text.is_ascii())
}
