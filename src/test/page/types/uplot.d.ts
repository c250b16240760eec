// The server gives uPlot's ES module to the page as ./uplot.js.
import uPlot from 'uplot';

export default uPlot;
