//! Workbooks built from ECMA-376, in the ways in which their writers differ.

use std::io::{Cursor, Write};
use std::time::Duration;

use lindec::{Context, ErrorKind, Limit, Matrix, ReadOptions};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{notes, read, shown};

type Parts = Vec<(String, Vec<u8>)>;

/// As XlsxWriter and openpyxl end the workbook's part.
const PENDING: &str = r#"<calcPr calcId="124519" fullCalcOnLoad="1"/>"#;
const STRINGS: &str = "xl/sharedStrings.xml";
const SHEET: &str = "xl/worksheets/sheet1.xml";

pub(crate) fn zipped(parts: Parts) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(&content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook of one sheet. A row has numbers and whole elements `c`, with bars between them.
fn workbook(rows: &[&str], calculation: &str) -> Parts {
    let cell = |cell: &str| if cell.starts_with('<') { cell.to_owned() } else { format!("<c><v>{cell}</v></c>") };
    let rows: String =
        rows.iter().map(|row| format!("<row>{}</row>", String::from_iter(row.split('|').map(cell)))).collect();
    let link = r#"<Relationship Id="a" Type="http://x/relationships/worksheet" Target="worksheets/sheet1.xml"/>"#;
    let sheets = r#"<sheets><sheet name="Plant" sheetId="1" r:id="a"/></sheets>"#;
    let parts = [
        ("xl/workbook.xml", format!("<workbook>{sheets}{calculation}</workbook>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{link}</Relationships>")),
        (SHEET, format!("<?xml version=\"1.0\"?>\n<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ];
    parts.map(|(name, content)| (name.to_owned(), content.into_bytes())).into()
}

fn plain() -> Parts {
    workbook(&["1|2", "3|0.1"], "")
}

const PLAIN: &str = "[1, 2; 3, 1/10]";

fn with(mut parts: Parts, name: &str, content: &str) -> Vec<u8> {
    parts.retain(|part| part.0 != name);
    parts.push((name.to_owned(), content.into()));
    zipped(parts)
}

/// The plain workbook, with a text replaced in all its parts.
fn edited(from: &str, to: &str) -> Vec<u8> {
    let edit = |(name, content)| (name, String::from_utf8(content).unwrap().replace(from, to).into_bytes());
    zipped(plain().into_iter().map(edit).collect())
}

#[test]
fn parts_are_found_however_they_are_named() {
    let names: [fn(&str) -> String; 3] = [|name| name.replace('/', "\\"), str::to_uppercase, |name| format!("/{name}")];
    for name in names {
        assert_eq!(shown(zipped(plain().into_iter().map(|part| (name(&part.0), part.1)).collect()), &[]), PLAIN);
    }
    for target in ["/xl/worksheets/", "worksheets\\", "../xl/./worksheets/"] {
        assert_eq!(shown(edited("worksheets/", target), &[]), PLAIN);
    }
    assert!(shown(edited("sheet1", "sheet2"), &[]).contains("lacks its part `xl/worksheets/sheet2.xml`"));
}

#[test]
fn the_xml_may_have_prefixes_padding_and_sixteen_bits() {
    assert_eq!(shown(edited("<v>2</v>", "<x:v>\n 2 </x:v>"), &[]), PLAIN);
    let wide =
        |content: Vec<u8>| [0xff, 0xfe].into_iter().chain(content.into_iter().flat_map(|byte| [byte, 0])).collect();
    assert_eq!(shown(zipped(plain().into_iter().map(|(name, content)| (name, wide(content))).collect()), &[]), PLAIN);
    assert!(shown(edited("</sheetData></worksheet>", ""), &[]).contains("cut short"));
    assert!(shown(edited("<c>", "<c r=\"A1\">"), &[]).contains("out of its place"));
}

#[test]
fn texts_are_labels_or_numbers() {
    let strings = "<sst><si><t>a &amp; b</t></si><si/>\
                   <si><r><t>1</t></r><r><t>/3_x000D_</t></r><rPh><t>7</t></rPh></si></sst>";
    let rows = [
        r#"<c r="B3" t="s"><v>0</v></c>"#,
        r#"<c r="B4" t="s"><v>2</v></c>|<c t="inlineStr"><is><t><![CDATA[0,5]]></t></is></c>"#,
        r#"<c r="B5" t="b"><v>1</v></c>|<c t="str"><f>"7"</f><v>7</v></c>|<c s="1"/>"#,
    ];
    let file = with(workbook(&rows, ""), STRINGS, strings);
    assert_eq!((shown(&file, &[]), notes(&file)), ("[1/3, 1/2; 1, 7]".into(), "skipped line 3: `a & b`".into()));
    assert!(shown(zipped(workbook(&rows, "")), &[]).contains("a string that the workbook lacks"));
}

#[test]
fn dates_and_errors_are_no_numbers() {
    let styled = |id: usize, code: &str| {
        let formats = format!(r#"<numFmts><numFmt numFmtId="164" formatCode='{code}'/></numFmts>"#);
        let styles = format!(r#"<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="{id}"/></cellXfs>"#);
        let parts = workbook(&[r#"<c s="1"><v>45294</v></c>"#], "");
        shown(with(parts, "xl/styles.xml", &format!("<styleSheet>{formats}{styles}</styleSheet>")), &[])
    };
    for (id, code) in [(16, "0"), (164, "[$-409]d/m;@"), (164, "[h]")] {
        assert!(styled(id, code).contains("date"), "{code}");
    }
    for code in ["General", "0.0E+00", r#"0 "m/s""#, r"0\m_s", "[Red]0;d"] {
        assert_eq!(styled(164, code), "[45294]", "{code}");
    }
    assert!(shown(zipped(workbook(&[r#"1|<c t="e"><v>#DIV/0!</v></c>"#], "")), &[]).contains("column 2"));
}

#[test]
fn a_formula_that_was_never_calculated_is_refused() {
    for (saved, calculation) in [
        ("<c><f>2*3</f><v>0</v></c>", PENDING),
        ("<c><f>2*3</f><v>0</v></c>", r#"<calcPr calcCompleted="0"/>"#),
        (r#"<c t="str"><f>2*3</f><v></v></c>"#, PENDING),
        ("<c><f>2*3</f><v>0</v></c>", r#"<calcPr calcMode="manual" calcOnSave="0"/>"#),
        ("<c><f>2*3</f><v/></c>", PENDING),
        (r#"<c><f t="shared" si="0"/></c>"#, ""),
    ] {
        let (edge, last) = (format!("-1|0|{saved}"), [saved; 3].join("|"));
        for rows in [[&*edge, &edge, &last], ["1|2|3", "4|5|6", &last], [&edge, &edge, &edge]] {
            let got = shown(zipped(workbook(&rows, calculation)), &[]);
            assert!(got.contains("`Plant`: row") && got.contains("never calculated"), "{rows:?}: {got}");
        }
    }
}

#[test]
fn an_array_formula_fills_its_range_and_a_title_may_be_a_formula() {
    let got = |rows: &[&str], calculation| shown(zipped(workbook(rows, calculation)), &[]);
    let array = r#"0|<c><f t="array" ref="B1:B2">{2;3}</f><v>2</v></c>|0"#;
    assert!(got(&[array, "0|0|0"], PENDING).contains("never calculated"));
    assert_eq!(got(&[array, "0|3|0", "0|0|0"], PENDING), "[0, 2, 0; 0, 3, 0; 0, 0, 0]");
    assert_eq!(got(&[array, "0|0|0"], ""), "[0, 2, 0; 0, 0, 0]");
    assert!(got(&["<c><f>A2</f><v/></c>", "1|2", "3|4"], PENDING).contains("never calculated"));
}

#[test]
fn raised_text_is_no_part_of_a_number() {
    let got = |base: &str, alignment: &str| {
        let runs = format!(r#"<r><t>{base}</t></r><r><rPr><vertAlign val="{alignment}"/></rPr><t>3</t></r>"#);
        let strings = format!("<sst><si>{runs}</si><si><t>5</t></si></sst>");
        shown(with(workbook(&[r#"<c t="s"><v>0</v></c>|<c t="s"><v>1</v></c>"#], ""), STRINGS, &strings), &[])
    };
    for alignment in ["superscript", "subscript"] {
        assert!(got("10", alignment).contains("raised or lowered"), "{}", got("10", alignment));
    }
    assert_eq!([got("10", "baseline"), got("x", "subscript")], ["[103, 5]", "[5]"]);
}

#[test]
fn saved_values_that_may_be_stale_bring_a_note() {
    let (six, zero) = ("<c><f>2*3</f><v>6</v></c>", "<c><f>1-1</f><v>0</v></c>");
    let said = |cells: [&str; 2], calculation| notes(zipped(workbook(&[&cells.join("|")], calculation)));
    assert_eq!(shown(zipped(workbook(&[six, zero], "<calcPr/>")), &[]), "[6; 0]");
    assert_eq!([said([six, zero], "<calcPr/>"), said(["0", "1"], PENDING)], ["", ""]);
    assert!(said([six, "0"], PENDING).contains("calculated anew"));
    assert!(said([six, zero], r#"<calcPr calcMode="manual"/>"#).contains("by hand"));
    assert!(said([zero, "1"], "").contains("all 0"));
}

#[test]
fn what_is_hidden_is_read_and_named() {
    let columns = |first: usize| format!(r#"<cols><col min="{first}" max="9" hidden="1"/></cols><sheetData>"#);
    for (from, to) in
        [("<row>", r#"<row hidden="1">"#), ("<sheetData>", &columns(2)), ("sheetId", r#"state="hidden" n"#)]
    {
        assert_eq!(shown(edited(from, to), &[]), PLAIN);
        assert!(notes(edited(from, to)).contains("hidden"), "{to}");
    }
    assert_eq!(notes(edited("<sheetData>", &columns(3))), "");
    assert!(read(zipped(plain()), &[("delimiter", "comma")]).unwrap().notes[0].contains("no delimiter"));
}

/// Small files that make a reader keep a great deal: strings, styles, links and open elements, and one long text.
fn swollen() -> Vec<Vec<u8>> {
    let links = String::from_iter((0..1_000_000).map(|i| format!("<Relationship Id='{i}'/>")));
    vec![
        with(plain(), STRINGS, &format!("<sst>{}</sst>", "<si><t>label</t></si>".repeat(2_000_000))),
        with(plain(), "xl/styles.xml", &format!("<cellXfs>{}</cellXfs>", "<xf/>".repeat(2_000_000))),
        with(plain(), "xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>")),
        with(plain(), SHEET, &"<a>".repeat(10_000_000)),
        with(plain(), STRINGS, &format!("<sst><si><t>{}</t></si></sst>", "a".repeat(40_000_000))),
    ]
}

#[test]
fn a_swollen_workbook_meets_the_deadline_and_never_aborts() {
    for (index, file) in swollen().iter().enumerate() {
        let mut context = Context::new();
        context.set_timeout(Some(Duration::from_millis(20)));
        let kind = Matrix::from_bytes(&context, file, &ReadOptions::default()).unwrap_err().kind();
        assert!(kind == ErrorKind::Timeout || (index == 4 && kind == ErrorKind::Limit), "{index}: {kind:?}");
        #[cfg(all(feature = "cli", target_os = "linux"))]
        crate::limits::assert_survives_a_cap("swollen.xlsx", file, "3, 1/10]\n");
    }
}

#[test]
fn a_directory_of_very_many_members_is_refused_before_it_is_read() {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    (0..70_000).for_each(|i| zip.start_file(format!("{i}.npy"), stored).unwrap());
    let mut context = Context::new();
    context.set_limit(Limit::Order, 69_999);
    let error = Matrix::from_bytes(&context, &zip.finish().unwrap().into_inner(), &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().starts_with("an archive of 70000 members is past"), "{error}");
}
