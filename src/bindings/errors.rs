//! The errors that `lib/native/errors.ts` tells apart. Each crosses as an `Error` with a `code` and
//! fields, so that no message has to be parsed.

use crate::limits::Exceeded;
use crate::scrape::page::Failure;
use napi::bindgen_prelude::{JsObjectValue, Object, Property};
use napi::{Env, Error, JsError, JsValue, Result};

/// `declarations.rs` has the TypeScript type of what each variant becomes.
pub enum NativeError {
    LimitExceeded(Exceeded),
    InvalidSelector(String),
    InvalidXPath(String),
    InvalidSchema(String),
    /// A command reports this for one input, and goes on to the next.
    UnreadableInput(Failure),
    /// A command's arguments are wrong.
    Usage(String),
    /// A node is of the wrong kind for the call, or its store is damaged.
    IllegalInvocation,
}

impl From<Exceeded> for NativeError {
    fn from(limit: Exceeded) -> Self {
        Self::LimitExceeded(limit)
    }
}

impl NativeError {
    /// Makes a JavaScript object, so the binding must return it without using any buffer again.
    #[cold]
    pub fn into_error(self, env: Env) -> Error {
        let (code, fields): (_, &[(&str, &str)]) = match &self {
            Self::LimitExceeded(limit) => ("LimitExceeded", &[("limit", limit.name())]),
            Self::InvalidSelector(reason) => ("InvalidSelector", &[("reason", reason)]),
            Self::InvalidXPath(reason) => ("InvalidXPath", &[("reason", reason)]),
            Self::InvalidSchema(reason) => ("InvalidSchema", &[("reason", reason)]),
            Self::UnreadableInput(Failure { code, message }) => {
                ("UnreadableInput", &[("reason", message), ("kind", code)])
            }
            Self::Usage(reason) => ("Usage", &[("reason", reason)]),
            Self::IllegalInvocation => ("IllegalInvocation", &[]),
        };
        let message = match fields.first() {
            Some((_, value)) => format!("{code}: {value}"),
            None => "Illegal invocation".into(),
        };
        let create = || -> Result<Error> {
            let error = JsError::from(Error::new(code, message)).into_unknown(env);
            for &(name, value) in fields {
                let field = Property::new().with_utf8_name(name)?;
                // Assigning the field could run a setter of `Object.prototype`.
                Object::from_raw(env.raw(), error.raw())
                    .define_properties(&[field.with_napi_value(&env, value)?])?;
            }
            Ok(Error::from_unknown_without_coercion(error))
        };
        create().unwrap_or_else(|failure| failure)
    }
}

pub trait OrThrow<T> {
    fn or_throw(self, env: Env) -> Result<T>;
}

impl<T, E: Into<NativeError>> OrThrow<T> for std::result::Result<T, E> {
    #[inline(always)]
    fn or_throw(self, env: Env) -> Result<T> {
        self.map_err(|error| error.into().into_error(env))
    }
}
