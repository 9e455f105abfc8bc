// The look of the PDF. `title` and `subject` are defined before this.
#let ink = rgb("#1f4e79")
#set document(title: title + ": " + subject, date: none)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", ligatures: false)
#set smartquote(enabled: false)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 18mm, bottom: 20mm),
  footer: context text(8.5pt, fill: luma(90))[#running #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#show heading.where(level: 1): set text(13.5pt, fill: ink)
#show heading.where(level: 2): set text(11.5pt, fill: ink)
#show heading.where(level: 3): set text(10.5pt)
#set table(stroke: (x: none, y: 0.4pt + luma(205)), inset: (x: 4pt, y: 3.2pt))
#set table.cell(breakable: false)
#show table: set text(9.5pt)
#show table: set par(leading: 0.5em)
#show table: set block(above: 0.7em)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")

#let word(body) = math.class("normal", math.upright(text(body)))
#let tight = h(0pt, weak: true)
#let small(body) = text(0.84em, fill: luma(80), body)
#let digest = small
#let code(body) = text(0.82em, font: "DejaVu Sans Mono", body)
#let head(body) = table.cell(fill: rgb("#eef2f6"), strong(body))
#let badge(verdict) = {
  let (dark, light) = if verdict in ("exempt", "compliant") { ("#14573f", "#dff2e9") }
    else if verdict in ("evaluation-required", "exceeds-limit") { ("#8f1a13", "#fbe3e1") }
    else { ("#7a4b00", "#fdf0d5") }
  box(fill: rgb(light), outset: (y: 2pt), inset: (x: 2pt), radius: 2pt, text(fill: rgb(dark), weight: "bold", verdict))
}
#let picture(svg, caption) = block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, {
  align(center, image(bytes(svg), format: "svg", width: 78%))
  v(-0.6em)
  small(caption)
})

#block(text(19pt, weight: "bold", fill: ink, title))
#block(above: 0.9em, text(13pt, subject))
