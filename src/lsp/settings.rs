//! The client's settings: `width` and `compat`.

use ori_ts_fmt::Options;
use serde_json::Value;

/// Takes them from the section `ori-ts-fmt` or `ori`, or else from the top level. One that is
/// absent or invalid keeps its value.
pub fn apply(options: &mut Options, settings: &Value) -> Result<(), String> {
    let section =
        ["ori-ts-fmt", "ori"].into_iter().find_map(|name| settings.get(name)).unwrap_or(settings);
    let (width, compat) = (&section["width"], &section["compat"]);
    let columns = width.as_u64().and_then(|it| usize::try_from(it).ok()).filter(|&it| it > 0);
    options.width = columns.unwrap_or(options.width);
    options.compat = compat.as_bool().unwrap_or(options.compat);
    if columns.is_none() && !width.is_null() {
        Err(format!("`width` must be a whole number from 1, not {width}"))
    } else if !compat.is_boolean() && !compat.is_null() {
        Err(format!("`compat` must be true or false, not {compat}"))
    } else {
        Ok(())
    }
}
