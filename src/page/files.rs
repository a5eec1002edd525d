//! Files to and from the device itself.

use super::dom;
use crate::remote::messages::{MAX_PART_MEGABYTES, too_large_for_a_page};
use crate::support::error::{Error, Result};
use crate::window::protocol::NamedFile;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, HtmlAnchorElement, HtmlInputElement, Url};

/// Safari asks the user before it reads a download.
const DOWNLOAD_SECONDS: f64 = 300.0;

pub fn download(NamedFile { name, bytes }: &NamedFile) -> Option<()> {
    let options = web_sys::BlobPropertyBag::new();
    // With any other type, a browser may add an extension of its own.
    options.set_type("application/octet-stream");
    let blob =
        Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(&bytes[..])), &options).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let link: HtmlAnchorElement = dom::document().create_element("a").ok()?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    dom::after(DOWNLOAD_SECONDS, move || _ = Url::revoke_object_url(&address));
    Some(())
}

/// Only images are filtered, since an iPad greys out every extension that it does not know.
pub fn ask_for_upload(is_image: bool) {
    let input: HtmlInputElement = dom::element("upload");
    input.set_accept(if is_image { "image/png,image/jpeg" } else { "" });
    input.set_value("");
    input.click();
}

/// What the user has just chosen.
pub async fn uploaded() -> Option<Result<NamedFile>> {
    let file = dom::element::<HtmlInputElement>("upload").files()?.get(0)?;
    if file.size() > (MAX_PART_MEGABYTES << 20) as f64 {
        return Some(Err(too_large_for_a_page().at(file.name())));
    }
    Some(match JsFuture::from(file.array_buffer()).await {
        Ok(bytes) => Ok(NamedFile { name: file.name(), bytes: Uint8Array::new(&bytes).to_vec().into() }),
        Err(_) => Err(Error::new("it cannot be read").remedy("Choose it again.").at(file.name())),
    })
}
