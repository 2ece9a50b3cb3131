// The look of the PDF. The generated code that follows it only calls these functions.

#let sans = ("Noto Sans JP", "Libertinus Serif")
#let serif = ("Noto Serif JP", "Libertinus Serif")
#let navy = rgb("#1f3a5f")
#let red = rgb("#c0261b")
#let amber = rgb("#9a5b00")
#let grey = luma(85)
#let shade = rgb("#e9edf2")
#let alert = rgb("#fbe6e2")
#let marked = rgb("#cfe0f5")
#let hair = 0.3pt + luma(140)
#let dotted = (paint: grey, thickness: 0.4pt, dash: "dotted")
#let rule = 0.7pt + luma(30)

// The fonts have one weight, so emphasis is the sans face, thickened by a stroke.
#let heavy(body, fill: black, ..rest) = text(
  font: sans, fill: fill, stroke: 0.022em + fill, ..rest, body,
)
#let small(body) = text(font: sans, size: 6.2pt, fill: grey, body)
#let key(body) = text(font: sans, fill: navy, body)
#let basis(body) = box(
  stroke: 0.3pt + grey, inset: (x: 0.2em), outset: (y: 0.18em), radius: 1pt,
  text(font: sans, size: 0.85em, body),
)
#let ok(body) = heavy(body, fill: navy)
#let ng(body) = box(
  fill: red, inset: (x: 0.3em), outset: (y: 0.22em), radius: 1pt, heavy(body, fill: white),
)
#let unchecked(body) = heavy(body, fill: amber)
#let waived(body) = text(font: sans, fill: grey, body)
#let more(indent) = linebreak() + h(indent)

#let report(title: "", lang: "ja", landscape: false, footer: "", body) = {
  set document(title: title)
  set text(font: serif, size: 8.5pt, lang: lang, top-edge: 0.8em, bottom-edge: -0.1em)
  set text(hyphenate: false, overhang: false, cjk-latin-spacing: none)
  set par(leading: 0.5em, spacing: 0.8em, linebreaks: "simple")
  set block(spacing: 2.2mm)
  set list(indent: 0.5em, spacing: 0.6em, marker: "・", body-indent: 0.2em)
  set page(
    paper: "a4", flipped: landscape,
    margin: (left: 21mm, right: 15mm, top: 18mm, bottom: 16mm),
    footer: grid(
      columns: (1fr, auto, 1fr), align: horizon, small(footer),
      context text(font: sans, size: 8pt, counter(page).display("1 / 1", both: true)),
    ),
  )
  show math.equation: set text(font: ("New Computer Modern Math", "Noto Serif JP"), size: 1.04em)
  show heading: set text(font: sans, weight: "regular")
  show heading: it => if it.level == 1 {
    block(
      width: 100%, above: 7mm, below: 3mm, inset: (bottom: 1.6mm), sticky: true,
      stroke: (bottom: 1.2pt + navy), heavy(it.body, size: 12.5pt, fill: navy),
    )
  } else if it.level == 2 {
    block(
      width: 100%, above: 4.5mm, below: 2.2mm, inset: (left: 2.5mm, y: 0.5mm), sticky: true,
      stroke: (left: 3pt + navy), heavy(it.body, size: 10pt),
    )
  } else {
    block(above: 3.5mm, below: 2mm, sticky: true, heavy(it.body, size: 9pt))
  }
  body
}

// The chapter with which the page opens.
#let chapter = context {
  let top = (here().page(), 30mm)
  let begun = query(heading.where(level: 1)).filter(it => {
    let at = it.location().position()
    (at.page, at.y) < top
  })
  if begun != () { begun.last().body }
}
#let running(subject) = block(
  width: 100%, height: 4.5mm, clip: true, stroke: (bottom: hair),
  text(font: sans, size: 7.5pt, fill: grey, grid(
    columns: (1fr, auto), column-gutter: 6mm, inset: (top: 0.6mm), align: top, subject, chapter,
  )),
)

#let cover(title, subject, facts, signatory, seal, provenance) = page(
  header: none, footer: none,
  block(width: 100%, height: 100%, stroke: 1.2pt + navy, inset: 1.2mm, block(
    width: 100%, height: 100%, stroke: 0.4pt + navy, inset: (x: 17mm, y: 10mm), {
      let ruled(..cells) = table(
        columns: (32mm, 1fr), align: horizon, inset: (x: 2mm, y: 3mm),
        stroke: (x, y) => (bottom: hair), ..cells,
      )
      show table.cell.where(x: 0): set text(font: sans, size: 9pt, fill: grey)
      v(3fr)
      align(center, {
        heavy(title, font: serif, size: 28pt, tracking: if title.len() < 20 { 0.45em } else { 0em })
        v(3mm)
        line(length: 60mm, stroke: 0.8pt + navy)
        v(7mm)
        text(size: 17pt, subject)
      })
      v(3fr)
      set text(size: 10.5pt)
      ruled(..facts)
      v(1fr)
      grid(
        columns: (1fr, 24mm), column-gutter: 5mm, align: bottom, ruled(..signatory),
        rect(width: 24mm, height: 24mm, stroke: hair, align(center + horizon, small(seal))),
      )
      v(1.2fr)
      small(grid(columns: (32mm, 1fr), inset: (x: 2mm, y: 0.9mm), ..provenance))
    },
  )),
)

// A form, such as the certificate, stands alone on its page.
#let form(title, body) = page({
  align(center, block(above: 0mm, below: 7mm, heavy(title, size: 13pt)))
  set block(spacing: 5mm)
  set table.cell(inset: (x: 0.45em, y: 2.4mm))
  show table.cell: set par(leading: 0.6em)
  body
})

#let page-of(anchor) = context str(locate(anchor).page())
#let see(anchor, number) = link(anchor, number + " (p.\u{a0}" + page-of(anchor) + ")")
#let earlier(anchor, number) = link(anchor, "p.\u{a0}" + page-of(anchor))
#let entry(anchor, level, heading) = block(
  above: if level == 1 { 2.2mm } else { 1.2mm }, below: 0mm, inset: (left: (level - 1) * 4mm),
  text(font: if level == 1 { sans } else { serif }, size: 8pt, link(anchor, {
    heading + " " + box(width: 1fr, line(length: 100%, stroke: dotted)) + " " + page-of(anchor)
  })),
)
#let contents(title, left, right) = {
  align(center, block(below: 4mm, heavy(title, size: 12pt, fill: navy)))
  grid(columns: (1fr, 1fr), column-gutter: 10mm, left.join(), right.join())
}

#let banner(title) = block(below: 5mm, heavy(title, size: 15pt, fill: navy))
#let remark(body) = block(above: 1.5mm, text(size: 7.2pt, body))
#let note(title, body) = block(
  width: 100%, inset: 3mm, fill: rgb("#fff8e8"), stroke: (left: 2.5pt + amber, rest: 0.4pt + amber),
  if title == "" { body } else { heavy(title) + linebreak() + body },
)
#let caption(body) = text(font: sans, size: 7.5pt, body)
#let picture(svg, title) = block(width: 100%, breakable: false, align(center, {
  image(bytes(svg), format: "svg")
  if title != "" { block(above: 1.2mm, caption(title)) }
}))
#let beside(widths, ..columns) = grid(columns: widths, column-gutter: 5mm, ..columns)

#let c = table.cell
#let flat = 1.52em
#let head(body, ..rest) = c(
  fill: shade, align: center + horizon, inset: (x: 0.3em), ..rest, text(font: sans, body),
)
#let table-title(title) = block(above: 3mm, below: 1.2mm, sticky: true, caption(title))
// A page break `splits` "nothing", the "table" between its rows, or the "rows" too.
#let tabular(size, widths, heights, aligns, indents, splits, ..cells) = {
  set text(size: size)
  set par(leading: 0.35em)
  set table.cell(breakable: false) if splits == "table"
  block(breakable: splits != "nothing", stroke: rule, outset: 0.2pt, table(
    columns: widths, rows: heights, align: aligns.map(side => side + horizon), stroke: hair,
    inset: indents.map(indent => (left: 0.45em, right: 0.45em + indent, y: 0.31em)), ..cells,
  ))
}
#let name(body) = c(fill: shade, text(font: sans, body))

// The `closing` lines stay on one page.
#let calculation(title, clause, opening, closing) = block(width: 100%, above: 2.2mm, {
  set text(size: 7.2pt)
  set par(leading: 1.3mm)
  set block(width: 100%, spacing: 1.3mm, inset: (x: 1.5mm))
  if title != "" {
    block(
      sticky: true, fill: shade, inset: (y: 1mm), stroke: (top: 0.5pt + luma(30)),
      text(font: sans, size: 8pt, title) + h(1fr) + box(small(clause)),
    )
  }
  if opening != none { block(par(opening)) }
  if closing != none { block(breakable: false, par(closing)) }
})
#let term(width, body) = box(width: width, body)
#let half(body) = box(width: 50% - 2mm, body) + h(2mm)
#let eq(body) = box(text(size: 8pt, top-edge: "bounds", bottom-edge: "bounds", body))
#let aside(body) = h(2mm) + text(size: 6.2pt, fill: grey, body)
#let cited(body) = h(1fr) + small(body)
#let verdict(body) = h(1fr) + text(size: 9pt, body)
