//! The latest orders, in memory, where a real shop has a database.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::orders::{ITEMS, Order};

const KEPT: usize = 100;

#[derive(Default)]
struct Book {
    orders: Vec<Order>,
    last_number: u64,
}

impl Book {
    fn add(&mut self, item: &str, buyer: &str) {
        if self.orders.len() == KEPT {
            self.orders.remove(0);
        }
        self.last_number += 1;
        let (item, buyer) = (item.to_owned(), buyer.to_owned());
        self.orders.push(Order { number: self.last_number, item, buyer, may_cancel: false });
    }
}

static BOOK: LazyLock<Mutex<Book>> = LazyLock::new(|| {
    let mut book = Book::default();
    book.add(ITEMS[0], "clerk");
    book.add(ITEMS[1], "customer");
    Mutex::new(book)
});

fn book() -> MutexGuard<'static, Book> {
    BOOK.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn all() -> Vec<Order> {
    book().orders.clone()
}

pub fn add(item: &str, buyer: &str) {
    book().add(item, buyer);
}

pub fn remove(number: u64) {
    book().orders.retain(|order| order.number != number);
}
