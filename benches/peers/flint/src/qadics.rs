//! Functions of the numbers of an unramified field.

use flint_sys::{flint::*, qadic::*};

use crate::{
    convert::{made, over_ring, over_z, ring},
    padics::{ITERATIONS, least_power},
    workload::Workload,
};

pub unsafe fn run(workload: &Workload, function: &str) {
    let (p, k) = (&workload.p, workload.k as i64);
    let modulus = over_ring(&ring(p), &workload.modulus);
    let name = c"t".as_ptr();
    let ctx = made(|ctx| qadic_ctx_init_modulus(ctx, p, &modulus, least_power(k), k + 1, name, 0));
    let load = |line: &[fmpz]| {
        let mut x = made(|x| qadic_init2(x, k));
        qadic_set_fmpz_poly(&mut x, &over_z(line), &ctx);
        x
    };
    let mut result = made(|y| qadic_init2(y, k));
    let y = &raw mut result;
    workload.time(load, |x| {
        match function {
            "log" => return qadic_log(y, x, &ctx).into(),
            "exp" => return qadic_exp(y, x, &ctx).into(),
            "sqrt" => return qadic_sqrt(y, x, &ctx).into(),
            "inverse" => qadic_inv(y, x, &ctx),
            "frobenius" => qadic_frobenius(y, x, 1, &ctx),
            "teichmuller" => qadic_teichmuller(y, x, &ctx),
            "iterate" => {
                qadic_set(y, x, &ctx);
                for _ in 0..ITERATIONS {
                    qadic_mul(y, y, y, &ctx);
                    qadic_add(y, y, x, &ctx);
                }
            }
            _ => panic!("no function {function} in an unramified field"),
        }
        1
    });
}
