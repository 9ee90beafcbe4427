// Takes the place of `unzip-stream` in the bundle, because that depends on `buffers`, which has no licence.
// The toolkit calls it only to unzip a download, and Bootgate always unzips for itself.
export default {
  Extract(): never {
    throw new Error('This bundle holds no unzip-stream. Download the artifact with skipDecompress.');
  },
};
