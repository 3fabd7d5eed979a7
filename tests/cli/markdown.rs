//! Ori in Markdown.

use crate::*;

#[track_caller]
fn assert_gives(source: &str, expected: &str) {
    let project = Project::new(&[]);
    for newline in ["\n", "\r\n"] {
        let [source, expected] = [source, expected].map(|it| it.replace('\n', newline));
        assert_eq!(project.pipe("-q --stdin-filename a.md", &source), run(0, &expected, ""));
        assert_eq!(project.pipe("-q --stdin --markdown", &expected), run(0, &expected, ""));
    }
}

#[test]
fn blocks_are_formatted_in_lists_and_quotes() {
    assert_gives(
        "\u{feff}# T  \n\n~~~~ ori title=x\n@a()->T=1\n@b()->T={`x\n\n y`}\n\n~~~~\ntext",
        "\u{feff}# T  \n\n~~~~ ori title=x\n@a () -> T = 1;\n\n@b () -> T = {\n    `x\n\n y`\n}\n~~~~\ntext",
    );
    assert_gives(
        "> 10. ```ori\n>     @a()->T={1}\n>     @b()->T=2\n>     ```\n",
        "> 10. ```ori\n>     @a () -> T = {\n>         1\n>     }\n>\n>     @b () -> T = 2;\n>     ```\n",
    );
    assert_gives(
        ">```ori\n>@a()->T={1}\n>```\n",
        ">```ori\n> @a () -> T = {\n>     1\n> }\n>```\n",
    );
    assert_gives("- a\n\n   ```ori\n   a+b\n  ```\n", "- a\n\n   ```ori\n   a + b\n  ```\n");
    assert_gives(
        "- a\n\n\t```ori\n\t@a()->T={1}\n\t```\n",
        "- a\n\n\t```ori\n\t@a () -> T = {\n\t    1\n\t}\n\t```\n",
    );
    assert_gives("  ```ori\n\n\ta+b\n  ```\n", "  ```ori\n  a + b\n  ```\n");
    assert_gives("> ```ori\n> a+b\n\n```ori\nc+d", "> ```ori\n> a + b\n\n```ori\nc + d");
}

#[test]
fn nothing_else_is_touched() {
    let text = "    ```ori\n    a+b\n    ```\n\n````md\n```ori\na+b\n```\n````\n\n<pre>\n```ori\na+b\n```\n</pre>\n\n```origami\na+b\n```\n```ori\n\n```\n";
    assert_gives(text, text);
}

#[test]
fn a_block_may_set_its_own_options() {
    assert_gives(
        "```ori width=8\nf(a, b, c)\n```\n",
        "```ori width=8\nf(\n    a,\n    b,\n    c,\n)\n```\n",
    );
}

#[test]
fn a_fragment_or_a_result_that_would_close_the_fence_is_left_and_counted() {
    let text = "```ori\nif a then ...\n```\n\n~~~ori\n~ ~ ~\n// why\nx\n~~~\n";
    let project = Project::new(&[("a.md", text)]);
    for _cold_and_warm in 0..2 {
        assert_eq!(
            project.run("--check a.md"),
            run(0, "", "1 file already formatted, 2 code blocks left alone\n")
        );
    }
}

#[test]
fn markdown_is_found_only_when_asked_for() {
    let project = Project::new(&[(
        "doc/a.md",
        "Text\n\n```ori\na+b\n```\n\n```ori\nlet a=\"far too long\"\n```\n",
    )]);
    assert_eq!(project.run("--check").code, 0);
    assert_eq!(project.run("--check --markdown").stdout, "Would format: doc/a.md\n");
    assert!(project.run("--diff --markdown").stdout.contains("\n-a+b\n+a + b\n"));
    project.run("--lines 4:4 doc/a.md");
    assert!(project.read("doc/a.md").contains("a + b\n```\n\n```ori\nlet a="));
    assert!(project.run("--width 12 doc/a.md").stderr.contains("\n  doc/a.md:8\n"));
}

#[test]
fn utf16_stays_utf16() {
    let encoded = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let project = Project::new(&[]);
    project.write("a.md", encoded("\u{feff}é\n```ori\na+b\n```\n"));
    project.run("a.md");
    assert_eq!(fs::read(project.path("a.md")).unwrap(), encoded("\u{feff}é\n```ori\na + b\n```\n"));
}

#[test]
fn our_own_docs_are_formatted() {
    let [readme, docs] = ["README.md", "docs"].map(common::repository);
    let project = Project::new(&[]);
    let result =
        finish(project.command(BINARY).args(["--check", "--markdown"]).args([readme, docs]), b"");
    assert!(result.code == 0 && result.stderr.ends_with("files already formatted\n"), "{result:?}");
}
