use rdp_runtime::source::decode;

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_form_gives_its_text_and_its_bytes_back() {
    let cases = [
        (vec![], ""),
        ("é\r\n\r".into(), "é\r\n\r"),
        ("\u{FEFF}é\x1A".into(), "é"),
        (b"a\x1Ab\r\n\x1A\x1A".into(), "a\x1Ab\r\n"),
        (b"x = 1;\0".into(), "x = 1;\0"),
        (b"\x80\x81\x93\xFF\x1A".into(), "€\u{81}“ÿ"),
        (utf16("\u{FEFF}a😀\x1A", u16::to_le_bytes), "a😀"),
        (utf16("\u{FEFF}a😀\r\n", u16::to_be_bytes), "a😀\r\n"),
    ];
    for (bytes, text) in cases {
        let file = decode("f", bytes.clone()).unwrap();
        assert_eq!(file.text, text);
        assert_eq!(file.encoding.encode(text), bytes);
    }
}

#[test]
fn plain_utf8_is_not_copied_and_has_no_warning() {
    let bytes = Vec::from("café");
    let address = bytes.as_ptr();
    let file = decode("f", bytes).unwrap();
    assert_eq!(file.text.as_ptr(), address);
    assert_eq!(file.warning("f"), None);
}

#[test]
fn a_guess_is_a_warning_at_its_first_character() {
    let warning = decode("f", b"a\ncaf\xE9 \xE9".into())
        .unwrap()
        .warning("f")
        .unwrap();
    assert_eq!(
        (warning.code, &*warning.label),
        ("encoding", "the byte 0xE9")
    );
    insta::assert_snapshot!(warning, @"f:2:4: warning: the file is not UTF-8, so it is read as Windows-1252");
}

#[test]
fn what_is_not_text_is_one_error() {
    let cases = [
        b"\x7FELF\x02\x01\x01\0\0\0\0\0".into(),
        b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR".into(),
        b"\xFF\x01\x02\x03".into(),
        vec![0; 64],
        utf16("x = 1;", u16::to_le_bytes),
        utf16("é = 1;", u16::to_be_bytes),
        b"\xFF\xFE\0\0a\0\0\0".into(),
        b"\0\0\0a\0\0\0b".into(),
        b"\xFF\xFEa\0\n\0\0\xD8a\0".into(),
        b"\xFE\xFF\0a\0".into(),
        b"\xEF\xBB\xBFab\xE9".into(),
    ];
    let errors = cases.map(|bytes| {
        let error = decode("f", bytes).unwrap_err();
        format!("[{}] {error}", error.code)
    });
    insta::assert_snapshot!(errors.join("\n"));
}

#[test]
fn whatever_decodes_comes_back_unchanged() {
    let starts: [&[u8]; 4] = [b"", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    let alphabet = b"aa\n\r\0\x1A\x81\xC3\xA9\xD8\xDC\xFF";
    let mut random = crate::random(1);
    let mut decoded = 0;
    for _ in 0..5000 {
        let mut bytes = starts[random(4)].to_vec();
        bytes.extend((0..random(9)).map(|_| alphabet[random(alphabet.len())]));
        if let Ok(file) = decode("f", bytes.clone()) {
            assert_eq!(file.encoding.encode(&file.text), bytes);
            decoded += 1;
        }
    }
    assert!(decoded > 1000);
}
