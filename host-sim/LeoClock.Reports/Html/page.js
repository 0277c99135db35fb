for (const source of document.querySelectorAll("figure > script")) {
  const figure = JSON.parse(source.textContent);
  Plotly.newPlot(source.previousElementSibling, figure.data, figure.layout, { responsive: true, displaylogo: false });
}
