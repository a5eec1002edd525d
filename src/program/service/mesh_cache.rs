//! The meshes of the large parts that were last opened or saved, each under what its file held.
//!
//! They are only to look at while a part is built, so one that is missing, damaged or cannot be written is no fault.

use crate::display::{FaceMesh, Mesh};
use crate::geometry::MAX_LENGTH;
use crate::remote::decoding::{decode, encode};
use crate::support::file::{Content, read_bytes};
use serde_bytes::ByteBuf;
use std::cmp::Reverse;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::time::SystemTime;

/// A part with fewer faces is built about as soon as its mesh could be read.
const FEWEST_FACES: usize = 32;
const MOST_MEGABYTES: u64 = 128;
const MOST_MEGABYTES_EACH: u64 = 24;
const MOST_FILES: usize = 64;

pub struct MeshCache(pub PathBuf);

impl MeshCache {
    pub fn find(&self, file: Content) -> Option<Mesh> {
        let path = self.path_of(file).filter(|path| path.is_file())?;
        let (seal, bytes): (Content, ByteBuf) = decode(&read_bytes(&path, MOST_MEGABYTES_EACH).ok()?).ok()?;
        let mesh = (seal == Content::of(&bytes)).then(|| decode(&bytes).ok())?.filter(is_drawable)?;
        File::options().append(true).open(path).and_then(|it| it.set_modified(SystemTime::now())).ok();
        Some(mesh)
    }

    /// It is sealed with its hash and not synced, since half of one is as harmless as none.
    pub fn keep(&self, file: Content, mesh: &Mesh) {
        let Some(path) = self.path_of(file).filter(|_| mesh.faces.len() >= FEWEST_FACES) else { return };
        let bytes = encode(mesh);
        let sealed = encode(&(Content::of(&bytes), ByteBuf::from(bytes)));
        if sealed.len() as u64 <= MOST_MEGABYTES_EACH << 20 {
            self.make_folder().and_then(|()| fs::write(path, sealed)).and_then(|()| self.drop_oldest()).ok();
        }
    }

    pub fn forget(&self, file: Content) {
        self.path_of(file).map(fs::remove_file);
    }

    fn path_of(&self, file: Content) -> Option<PathBuf> {
        let Content::Bytes { length, hash } = file else { return None };
        Some(self.0.join(format!("{}-{length}-{hash:016x}.mesh", env!("CARGO_PKG_VERSION"))))
    }

    /// The parts may be private, wherever their own files are.
    fn make_folder(&self) -> io::Result<()> {
        fs::create_dir_all(&self.0)?;
        #[cfg(unix)]
        fs::set_permissions(&self.0, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        Ok(())
    }

    fn drop_oldest(&self) -> io::Result<()> {
        let described = |entry: fs::DirEntry| {
            let about = entry.metadata().ok().filter(|_| entry.path().extension().is_some_and(|it| it == "mesh"))?;
            Some((Reverse(about.modified().ok()?), about.len(), entry.path()))
        };
        let mut newest_first = Vec::from_iter(fs::read_dir(&self.0)?.flatten().filter_map(described));
        newest_first.sort();
        let mut total = 0;
        for (place, (_, length, path)) in newest_first.into_iter().enumerate() {
            total += length;
            if place >= MOST_FILES || total > MOST_MEGABYTES << 20 {
                fs::remove_file(path).ok();
            }
        }
        Ok(())
    }
}

/// Whether the renderer and the camera can take it, whoever wrote it.
fn is_drawable(mesh: &Mesh) -> bool {
    let is_near = |point: &[f32; 3]| point.iter().all(|part| f64::from(part.abs()) <= MAX_LENGTH);
    let is_whole = |FaceMesh { positions, normals, triangles, .. }: &FaceMesh| {
        positions.len() == normals.len()
            && positions.iter().chain(normals).all(is_near)
            && triangles.iter().flatten().all(|corner| (*corner as usize) < positions.len())
    };
    mesh.faces.iter().all(|face| is_whole(face))
        && mesh.edges.iter().all(|edge| edge.segments.iter().flatten().all(is_near))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mesh_of(corner: u32, x: f32, normals: usize) -> Mesh {
        let (positions, normals) = (vec![[x, 0.0, 0.0]; 3], vec![[0.0, 0.0, 1.0]; normals]);
        let face = FaceMesh { positions, normals, triangles: vec![[0, 1, corner]], ..FaceMesh::default() };
        Mesh::of(vec![face.into(); FEWEST_FACES], Vec::new())
    }

    #[test]
    fn a_mesh_is_found_only_for_the_same_content_and_only_while_it_is_sound() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, file, sound) = (MeshCache(folder.path().into()), Content::of(b"a part"), mesh_of(2, 1.0, 3));
        for unsound in [mesh_of(3, 1.0, 3), mesh_of(2, f32::NAN, 3), mesh_of(2, 1e30, 3), mesh_of(2, 1.0, 2)] {
            cache.keep(file, &unsound);
            assert_eq!(cache.find(file), None);
        }
        cache.keep(file, &sound);
        assert_eq!([cache.find(file), cache.find(Content::of(b"a pact"))], [Some(sound), None]);
        let path = cache.path_of(file).unwrap();
        let bytes = fs::read(&path).unwrap();
        for place in (0..bytes.len()).step_by(41) {
            let mut flipped = bytes.clone();
            flipped[place] ^= 1;
            for damaged in [&flipped, &bytes[..place]] {
                fs::write(&path, damaged).unwrap();
                assert_eq!(cache.find(file), None, "at byte {place}");
            }
        }
    }

    #[test]
    fn the_meshes_that_were_used_longest_ago_make_room() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, mesh) = (MeshCache(folder.path().into()), mesh_of(2, 1.0, 3));
        let file = |number: usize| Content::of(&number.to_le_bytes());
        let opened = |number| File::options().write(true).open(cache.path_of(file(number)).unwrap()).unwrap();
        for number in 0..MOST_FILES {
            cache.keep(file(number), &mesh);
            let long_ago = SystemTime::UNIX_EPOCH + std::time::Duration::from_secs(86_400 * (1 + number as u64));
            opened(number).set_modified(long_ago).unwrap();
        }
        assert!(cache.find(file(0)).is_some());
        cache.keep(file(MOST_FILES), &mesh);
        assert_eq!([0, 1, 2].map(|number| cache.find(file(number)).is_some()), [true, false, true]);
        opened(0).set_len(MOST_MEGABYTES << 20).unwrap();
        cache.keep(file(1), &mesh);
        let kept: u64 = fs::read_dir(folder.path()).unwrap().map(|it| it.unwrap().metadata().unwrap().len()).sum();
        assert!(kept <= MOST_MEGABYTES << 20, "{kept}");
    }
}
