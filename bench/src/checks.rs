//! One decision in process, through the public API, beside the peers.

use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use grantline_model::{Change, EntryRef, Kind};
use grantline_store::Store;
use grantline_store::admin::{Actor, AdminHandle};

use crate::grantline_process::{Database, Grantline};
use crate::peers;
use crate::report::{self, percentile, time};
use crate::workload::{Question, Shape, Workload};

const QUESTIONS: usize = 200_000;
const ROUNDS: usize = 11;
const ROUND_TIME: Duration = Duration::from_millis(400);
const EDITS: usize = 300;

pub async fn run(grantline: &Grantline) -> Result<()> {
    let columns = [
        "Users",
        "Grantline",
        "`cedar-policy`",
        "Cedar's time over ours",
        "`casbin`",
        "Two `HashMap` look-ups",
    ];
    report::heading("One check in process", &columns);
    for workload in
        [1_000, 10_000, 100_000, 1_000_000].map(Workload::plain).into_iter().chain([Workload::HARD])
    {
        let database: Database = grantline.with(workload)?;
        let store = Store::open(&database.url()).await?;
        let questions: Vec<Question> = workload.questions(QUESTIONS);
        let ours = |question: &Question| check(&store, question);
        if workload.shape == Shape::Plain && workload.users <= 100_000 {
            let (cedar, casbin) = (peers::cedar(workload)?, peers::casbin(workload).await?);
            let [ours, cedar, casbin, maps] =
                race(&questions, [&ours, &cedar, &casbin, &peers::hash_maps(workload)])?;
            let ratio = format!("{:.1}", cedar.div_duration_f64(ours));
            report::row(&[&workload.name(), &time(ours), &time(cedar), &ratio, &time(casbin), &time(maps)]);
        } else {
            let [ours] = race(&questions, [&ours])?;
            report::row(&[&workload.name(), &time(ours), "", "", "", ""]);
        }
        store.close().await;
    }
    while_editing(grantline).await
}

fn check(store: &Store, question: &Question) -> Result<bool> {
    Ok(store.check("default", &question.user, &question.right, None)?)
}

type Decide<'a> = &'a dyn Fn(&Question) -> Result<bool>;

/// Gives the contenders turns, so that a slow spell of the machine hits them all. For each, the
/// median over the rounds of the mean time of a check.
pub fn race<const N: usize>(questions: &[Question], contenders: [Decide; N]) -> Result<[Duration; N]> {
    let mut batches = questions.chunks(100).cycle();
    let mut means: [Vec<Duration>; N] = [const { Vec::new() }; N];
    for _ in 0..ROUNDS {
        for (decide, means) in contenders.iter().zip(&mut means) {
            let (started, mut asked): (Instant, u32) = (Instant::now(), 0);
            while started.elapsed() < ROUND_TIME {
                for question in batches.next().unwrap_or_default() {
                    ensure!(
                        decide(black_box(question))? == question.expected,
                        "wrong answer for {}",
                        question.user
                    );
                    asked += 1;
                }
            }
            means.push(started.elapsed() / asked);
        }
    }
    Ok(means.map(|mut means| percentile(&mut means, 0.5)))
}

/// Renames users one at a time while another thread times each of its checks.
async fn while_editing(grantline: &Grantline) -> Result<()> {
    let workload = Workload::plain(100_000);
    let database: Database = grantline.with(workload)?;
    let store = Store::open(&database.url()).await?;
    let (questions, done): (Vec<Question>, Arc<AtomicBool>) = (workload.questions(QUESTIONS), Arc::default());
    let (checking, stop): (Store, Arc<AtomicBool>) = (store.clone(), done.clone());
    let checker = std::thread::spawn(move || -> Result<Vec<Duration>> {
        let mut times: Vec<Duration> = Vec::new();
        for question in questions.iter().cycle().take_while(|_| !stop.load(Ordering::Relaxed)) {
            let started = Instant::now();
            ensure!(check(&checking, question)? == question.expected, "wrong answer for {}", question.user);
            times.push(started.elapsed());
        }
        Ok(times)
    });
    let admin_handle: AdminHandle = store.admin_handle(Actor::command_line(), "default")?;
    let mut edits: Vec<Duration> = Vec::new();
    for nth in 0..EDITS {
        let entry = EntryRef::new(Kind::User, format!("user{}", nth * 331));
        let started = Instant::now();
        let applied = admin_handle
            .apply(Change::Describe { entry, name: "Renamed".to_owned(), email: None }.into())
            .await?;
        edits.push(started.elapsed());
        ensure!(applied.summary.updated == 1, "the user was not changed");
    }
    done.store(true, Ordering::Relaxed);
    let checks: Vec<Duration> = checker.join().map_err(|_| anyhow!("the checking thread panicked"))??;
    report::heading(
        "Changing one of 100,000 users while another thread checks",
        &["", "Count", "Median", "p95", "p99.99"],
    );
    for (name, mut times) in [("A change, to its commit", edits), ("A check, with reading the timer", checks)]
    {
        let [median, high, highest] = [0.5, 0.95, 0.9999].map(|share| time(percentile(&mut times, share)));
        report::row(&[name, &report::count(times.len() as f64), &median, &high, &highest]);
    }
    store.close().await;
    Ok(())
}
