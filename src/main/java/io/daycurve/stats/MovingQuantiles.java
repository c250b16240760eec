package io.daycurve.stats;

import java.util.Arrays;

/**
 * Exact quantiles of a run of samples in which each member moves little from one sample to the next, as resampled paths
 * do between neighbouring times. It remembers which members were in each tail, so a sample costs about one pass instead
 * of a sort. The order of the samples affects only the speed. Not thread-safe.
 */
public final class MovingQuantiles {
    private final int size;
    private final double[] positions;
    private final Tail low;
    private final Tail high;

    MovingQuantiles(int size, double[] positions) {
        this.size = size;
        this.positions = positions;
        int lowest = 0;
        int highest = 0;
        for (double position : positions) {
            int rank = (int) position;
            if (inLowerHalf(rank)) {
                lowest = Math.max(lowest, Math.min(rank + 2, size));
            } else {
                highest = Math.max(highest, size - rank);
            }
        }
        low = new Tail(lowest, 1);
        high = new Tail(highest, -1);
    }

    /** The quantiles of the next sample, which is used as scratch space and then restored. */
    public double[] next(double[] sample) {
        low.select(sample);
        high.select(sample);
        double[] quantiles = new double[positions.length];
        for (int i = 0; i < quantiles.length; i++) {
            int rank = (int) positions[i];
            int above = Math.min(rank + 1, size - 1);
            quantiles[i] = inLowerHalf(rank)
                    ? Quantiles.between(low.value(rank), low.value(above), positions[i] - rank)
                    : Quantiles.between(high.value(size - 1 - rank), high.value(size - 1 - above), positions[i] - rank);
        }
        return quantiles;
    }

    private boolean inLowerHalf(int rank) {
        return rank < size / 2;
    }

    /** The members with the smallest {@code sign * value}, in order. */
    private static final class Tail {
        private final int[] members;
        private final double[] keys;
        private final double sign;

        Tail(int length, double sign) {
            this.members = new int[length];
            this.keys = new double[length];
            this.sign = sign;
            Arrays.setAll(members, i -> i);
        }

        double value(int rank) {
            return sign * keys[rank];
        }

        void select(double[] sample) {
            if (members.length > 0) {
                takeMembers(sample);
                admitOutsiders(sample);
                returnMembers(sample);
            }
        }

        // NaN fails every comparison, so the pass over the sample skips the members without a test of its own.
        private void takeMembers(double[] sample) {
            for (int i = 0; i < members.length; i++) {
                int member = members[i];
                insert(i, member, sign * sample[member]);
                sample[member] = Double.NaN;
            }
        }

        private void admitOutsiders(double[] sample) {
            int last = members.length - 1;
            for (int i = nextBelow(sample, 0, keys[last]);
                    i < sample.length;
                    i = nextBelow(sample, i + 1, keys[last])) {
                sample[members[last]] = value(last);
                insert(last, i, sign * sample[i]);
            }
        }

        private int nextBelow(double[] sample, int from, double limit) {
            for (int i = from; i < sample.length; i++) {
                if (sign * sample[i] < limit) {
                    return i;
                }
            }
            return sample.length;
        }

        private void returnMembers(double[] sample) {
            for (int i = 0; i < members.length; i++) {
                sample[members[i]] = value(i);
            }
        }

        private void insert(int vacancy, int member, double key) {
            int at = vacancy;
            for (; at > 0 && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                members[at] = members[at - 1];
            }
            keys[at] = key;
            members[at] = member;
        }
    }
}
