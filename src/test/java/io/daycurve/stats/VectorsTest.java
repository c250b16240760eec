package io.daycurve.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 8, 30})
    void productsWithAMatrixEqualThoseOfCommonsMath(int count) {
        double[][] rows = SampleCurves.walks(count, 19, 1);
        double[] weights = SampleCurves.walks(1, count, 2)[0];
        double[] curve = SampleCurves.walks(1, 19, 3)[0];
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);

        assertThat(Vectors.combine(weights, rows)).containsExactly(matrix.preMultiply(weights), within(1e-13));
        assertThat(Vectors.dots(curve, rows)).containsExactly(matrix.operate(curve), within(1e-13));
        assertThat(Vectors.transpose(rows)).isDeepEqualTo(matrix.transpose().getData());
    }
}
