//! Typed addresses. A route is a struct whose fields are the parameters of a page or a download.

use super::address::Address;

/// Declare one with [`route!`].
pub trait Route: Sized {
    /// Where it is served.
    const PATHS: &'static [&'static str];

    /// It never fails: a parameter that is missing or cannot be read has its default.
    fn read(address: &Address) -> Self;

    /// Parameters that have their default are left out.
    fn address(&self) -> Address;
}

/// A type that a parameter can have. The empty string stands for its default.
pub trait ParamValue {
    fn read(text: &str) -> Self;
    fn write(&self) -> String;
}

impl ParamValue for String {
    fn read(text: &str) -> Self {
        text.to_owned()
    }

    fn write(&self) -> String {
        self.clone()
    }
}

impl ParamValue for bool {
    fn read(text: &str) -> Self {
        !text.trim().is_empty()
    }

    fn write(&self) -> String {
        if *self { "yes" } else { "" }.to_owned()
    }
}

impl ParamValue for Option<i64> {
    fn read(text: &str) -> Self {
        text.parse().ok()
    }

    fn write(&self) -> String {
        self.map(|number| number.to_string()).unwrap_or_default()
    }
}

/// A stranger may have chosen it. Follow it only as a `Destination`, or through `Console::known`.
impl ParamValue for Option<Address> {
    fn read(text: &str) -> Self {
        (!text.is_empty()).then(|| Address::parse(text))
    }

    fn write(&self) -> String {
        self.as_ref().map(Address::to_string).unwrap_or_default()
    }
}

/// Which page of a list is shown, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageNumber(pub usize);

impl Default for PageNumber {
    fn default() -> Self {
        Self(1)
    }
}

impl ParamValue for PageNumber {
    fn read(text: &str) -> Self {
        Self(text.parse::<u32>().map_or(1, |number| number.max(1) as usize))
    }

    fn write(&self) -> String {
        if self.0 > 1 { self.0.to_string() } else { String::new() }
    }
}

/// Declares a route: its path, and its parameters as fields.
///
/// ```text
/// route! { Tenants at "/admin/tenants" { q: String, page: PageNumber } }
/// route! { Entry by kind: Kind [User => "/admin/user", Role => "/admin/role"] { id: String } }
/// ```
///
/// The first form has `Default` and `PATH`. The second has a path for each value of one field, and
/// `new(value)`. Each parameter also gets a constant of its own name, such as `Tenants::page`, for
/// the components that set it. A route is serialised as its address, which is how a loader gets it.
macro_rules! route {
    ($(#[$doc:meta])* $name:ident at $path:literal { $($(#[$about:meta])* $field:ident: $type:ty),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name { $($(#[$about])* pub $field: $type),* }

        impl $name {
            pub const PATH: &'static str = $path;
        }

        impl $crate::framework::Route for $name {
            const PATHS: &'static [&'static str] = &[Self::PATH];

            fn read(_address: &$crate::framework::Address) -> Self {
                Self { $($field: $crate::framework::route::ParamValue::read(_address.get(Self::$field))),* }
            }

            fn address(&self) -> $crate::framework::Address {
                $crate::framework::Address::parse(Self::PATH)
                    $(.with(Self::$field, &$crate::framework::route::ParamValue::write(&self.$field)))*
            }
        }

        $crate::framework::route::route!(@shared $name $($field)*);
    };
    (
        $(#[$doc:meta])* $name:ident by $key:ident: $keys:ident
        [$first:ident => $first_path:literal $(, $value:ident => $path:literal)* $(,)?]
        { $($(#[$about:meta])* $field:ident: $type:ty),* $(,)? }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name { pub $key: $keys, $($(#[$about])* pub $field: $type),* }

        impl $name {
            pub fn new($key: $keys) -> Self {
                Self { $key, $($field: Default::default()),* }
            }
        }

        impl $crate::framework::Route for $name {
            const PATHS: &'static [&'static str] = &[$first_path $(, $path)*];

            fn read(address: &$crate::framework::Address) -> Self {
                let $key: $keys = match address.path() { $($path => $keys::$value,)* _ => $keys::$first };
                Self {
                    $key,
                    $($field: $crate::framework::route::ParamValue::read(address.get(Self::$field))),*
                }
            }

            fn address(&self) -> $crate::framework::Address {
                let path: &str = match self.$key { $keys::$first => $first_path, $($keys::$value => $path),* };
                $crate::framework::Address::parse(path)
                    $(.with(Self::$field, &$crate::framework::route::ParamValue::write(&self.$field)))*
            }
        }

        $crate::framework::route::route!(@shared $name $($field)*);
    };
    (@shared $name:ident $($field:ident)*) => {
        #[allow(non_upper_case_globals, reason = "each is named after its field")]
        impl $name {
            $(pub const $field: $crate::framework::Param = $crate::framework::Param::named(stringify!($field));)*
        }

        impl From<$name> for $crate::framework::Address {
            fn from(route: $name) -> Self {
                $crate::framework::Route::address(&route)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_str(&$crate::framework::Route::address(self))
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                Ok($crate::framework::Route::read(&serde::Deserialize::deserialize(input)?))
            }
        }
    };
}
pub(crate) use route;
