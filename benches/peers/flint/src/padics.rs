//! Functions of p-adic numbers.

use flint_sys::{flint::*, padic::*};

use crate::{convert::made, workload::Workload};

pub const ITERATIONS: usize = 100;

/// Below this precision the context keeps every power of p; from it on, only the last.
const ALL_POWERS: i64 = 2000;

/// The least power of p that a context keeps for the precision k.
pub fn least_power(k: i64) -> i64 {
    if k < ALL_POWERS { 0 } else { k }
}

pub unsafe fn run(workload: &Workload) {
    let k = workload.k as i64;
    let ctx = made(|ctx| padic_ctx_init(ctx, &workload.p, least_power(k), k + 1, 0));
    let load = |line: &[fmpz]| {
        let mut x = made(|x| padic_init2(x, k));
        padic_set_fmpz(&mut x, &line[0], &ctx);
        x
    };
    let mut y = made(|y| padic_init2(y, k));
    workload.time(load, |x| match workload.job {
        "log" => padic_log(&mut y, x, &ctx).into(),
        "exp" => padic_exp(&mut y, x, &ctx).into(),
        "sqrt" => padic_sqrt(&mut y, x, &ctx).into(),
        "teichmuller" => {
            padic_teichmuller(&mut y, x, &ctx);
            1
        }
        _ => {
            let y = &raw mut y;
            padic_set(y, x, &ctx);
            for _ in 0..ITERATIONS {
                padic_mul(y, y, y, &ctx);
                padic_add(y, y, x, &ctx);
            }
            1
        }
    });
}
