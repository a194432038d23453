//! The pages and server functions of Grantline's console.
