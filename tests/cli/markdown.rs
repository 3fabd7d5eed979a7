//! Ori in Markdown.

use crate::*;

#[track_caller]
fn assert_gives(source: &str, expected: &str) {
    let project = Project::new(&[]);
    for newline in ["\n", "\r\n", "\r"] {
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
    assert_eq!(project.run("--check --markdown").stdout, native("Would format: doc/a.md\n"));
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
    let project = Project::new(&[]);
    let mut command = project.command(BINARY);
    command.current_dir(common::repository(".")).args([
        "--check",
        "--markdown",
        "README.md",
        "docs",
    ]);
    let result = finish(&mut command, b"");
    assert!(result.code == 0 && result.stderr.ends_with("files already formatted\n"), "{result:?}");
}

#[test]
fn a_fence_may_follow_any_mix_of_quotes_lists_and_tabs() {
    let steps = [(">", ">"), ("> ", "> "), (">\t", ">\t"), ("- ", "  "), ("-\t", " \t"), ("", "")];
    let mut page = String::new();
    for [a, b, c] in (0..216).map(|at| [at % 6, at / 6 % 6, at / 36].map(|at| steps[at])) {
        let (first, rest) =
            ([a.0, b.0, c.0].concat(), [a.1, b.1, c.1].concat().replace("> ", ">  "));
        page += &format!("{first}```ori\n{rest}@a()->T={{1}}\n{rest}```\n\nText.\n\n");
    }
    let project = Project::new(&[("a.md", &page)]);
    assert_eq!(project.run("-q a.md"), run(0, "", ""));
    assert!(project.read("a.md").matches("@a () -> T = {").count() > 150);
    assert_eq!(project.run("-q --check a.md").code, 0);
    assert_gives(">>\t```ori\n>>\ta+b\n>>\t```\n", ">>\t```ori\n>>\ta + b\n>>\t```\n");
    assert_gives(">> ```ori\n>> a+b\n>> ```\n", ">> ```ori\n>> a + b\n>> ```\n");
}

#[test]
fn other_ways_to_say_ori() {
    for info in ["{.ori}", "{ #a .ori .lines }", "ori{1,2}", "ori {1}", "ori,no_run"] {
        assert_gives(&format!("```{info}\na+b\n```\n"), &format!("```{info}\na + b\n```\n"));
    }
    let project =
        Project::new(&[("a.mdx", "```ori\na+b\n```\n"), ("b.md", "```{.rs .ori}\na+b\n```\n")]);
    assert_eq!(project.run("--check --markdown").stdout, "Would format: a.mdx\n");
}

#[test]
fn words_in_quotes_are_no_options() {
    let fence = "```ori width=12 title=\"the compat story\" alt='not width=80'\n";
    assert_gives(
        &format!("{fence}let a=\"far too long\"\n```\n"),
        &format!("{fence}let a =\n    \"far too long\";\n```\n"),
    );
}

#[test]
fn a_bad_width_is_named_on_every_run() {
    let project = Project::new(&[("a.md", "Text\n\n```ori width=abc\na+b\n```\n")]);
    let warning =
        "warning: a.md:3: block left alone: `width` must be a whole number from 1, not abc\n";
    for _cold_and_warm in 0..2 {
        assert_eq!(project.run("-q a.md"), run(0, "", warning));
    }
}

#[test]
fn comments_keep_blocks() {
    let page = |code: &str| {
        let [kept, free] = ["a+b", code].map(|code| format!("```ori\n{code}\n```\n"));
        format!(
            "<!-- fmt: skip -->\n{kept}{free}\n<!--fmt:off-->\n\n{kept}\n> {}\n<!-- fmt: on -->\n{free}\n\
             {{/* fmt: skip */}}\n\n{kept}\n`<!-- fmt: off -->`\n{free}",
            kept.replace('\n', "\n> ")
        )
    };
    assert_gives(&page("a+b"), &page("a + b"));
}

#[test]
fn front_matter_and_includes_are_left_alone() {
    for fence in ["---", "+++"] {
        let top = format!(
            "{fence}\nsample: |\n  ```ori\n  a+b\n  ```\n{fence}\n```ori\n--8<-- \"a.ori\"\n```\n"
        );
        assert_gives(
            &format!("{top}```ori\na+b\n```\n---\n"),
            &format!("{top}```ori\na + b\n```\n---\n"),
        );
    }
}

#[test]
fn verbose_lists_each_block_that_was_left_even_from_the_cache() {
    let page = "```ori\n@a()->T={1}\n```\n\n```ori\nf()\nlet a = ;\n```\n<!-- fmt: skip -->\n```ori\na+b\n```\n";
    let project = Project::new(&[("a.md", page)]);
    let listed = |first: usize, summary: &str| {
        format!(
            "a.md:{first}: block left alone: expected an expression, found `;`\n\
             a.md:{}: block left alone: a `fmt:` comment keeps it\n1 file {summary}, 1 code block left alone\n",
            first + 3
        )
    };
    assert_eq!(project.run("--check --verbose a.md").stderr, listed(7, "would be formatted"));
    assert_eq!(project.run("--verbose a.md").stderr, listed(9, "formatted"));
    for _cold_and_warm in 0..2 {
        assert_eq!(project.run("--verbose a.md").stderr, listed(9, "already formatted"));
    }
    assert_eq!(crate::cache::entries(&project), 1);
}

#[test]
fn fences_in_admonitions_and_tabs() {
    let page = |code: &str| {
        format!(
            "!!! note \"Café\"\n\n    ```ori\n    {code}\n    ```\n\n???+ tip\n    === \"One\"\n        ```ori\n        {code}\n        ```\n\n\
             Title\n===\n\n    ```ori\n    a+b\n    ```\n"
        )
    };
    assert_gives(&page("a+b"), &page("a + b"));
    assert_gives("```ori\n`\n!!! x`+b\n```\n", "```ori\n`\n!!! x` + b\n```\n");
}

#[test]
fn a_closing_fence_may_end_in_a_tab() {
    assert_gives(
        "```\nx\n```\t\n\n```ori\na+b\n``` \t\n",
        "```\nx\n```\t\n\n```ori\na + b\n``` \t\n",
    );
}

#[test]
fn fences_in_jsx() {
    let page = |code: &str| {
        format!(
            "<Tabs>\n\t<Tab>\n\t\t```ori\n\t\t{code}\n\t\t```\n\t</Tab>\n</Tabs>\n```ori\n{code}\n```\n\n\
             > 1. ```ori\n>    {code}\n>    ```\n\n````md\n```ori\na+b\n```\n````\n{{/* fmt: skip */}}\n```ori\na+b\n```\n"
        )
    };
    for newline in ["\n", "\r\n"] {
        let [source, expected] = ["a+b", "a + b"].map(|code| page(code).replace('\n', newline));
        assert_eq!(
            Project::new(&[]).pipe("-q --stdin-filename a.mdx", source),
            run(0, &expected, "")
        );
    }
}

#[test]
fn a_directive_counts_inside_html() {
    let page = "<details>\n<!-- fmt: skip -->\n\n```ori\na+b\n```\n</details>\n";
    assert_gives(page, page);
}

#[test]
fn markup_and_lines_that_are_pointed_at_are_left_with_a_reason() {
    for (block, reason) in [
        ("```ori\nlet $v = {{ page.release }};\n```\n", "template markup"),
        ("```ori{2}\nf(\n1)\n```\n", "its own lines"),
        ("```ori hl_lines=\"2\"\n\na+b\n```\n", "its own lines"),
        ("```ori\nf(); // [!code focus]\n```\n", "its own lines"),
        ("```ori\n// highlight-start\nf(\n1);\n// highlight-end\n```\n", "its own lines"),
    ] {
        let result = Project::new(&[]).pipe("-v --stdin --markdown", block);
        assert!(result.stdout == block && result.stderr.contains(reason), "{result:?}");
    }
    assert_gives("```ori {2}\na\nb+c\n```\n", "```ori {2}\na;\nb + c\n```\n");
}
