//! Calls behind `XMLSAXParser`.
