package io.daycurve.market;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.function.IntFunction;

/** A date that comes back each year, from {@code firstYear} to {@code lastYear} inclusive. */
record DateRule(IntFunction<LocalDate> dateIn, int firstYear, int lastYear, Observed observed) {
    /** Where a holiday goes when it falls on a weekend. */
    enum Observed {
        /** Nowhere: it is lost. */
        NONE,
        /** To the next weekday that is not already a holiday. */
        NEXT_WEEKDAY,
        /** Saturday to Friday, Sunday to Monday. */
        NEAREST_WEEKDAY,
        /** Sunday to Monday; on a Saturday it is lost. */
        MONDAY_IF_SUNDAY
    }

    boolean holdsIn(int year) {
        return year >= firstYear && year <= lastYear;
    }

    static IntFunction<LocalDate> fixed(MonthDay day) {
        return day::atYear;
    }

    /** The {@code nth} such weekday of the month; -1 is the last. */
    static IntFunction<LocalDate> weekday(int month, DayOfWeek weekday, int nth) {
        return year -> LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(nth, weekday));
    }

    /** Western Easter Sunday, by the anonymous Gregorian computus. */
    static LocalDate easter(int year) {
        int golden = year % 19;
        int century = year / 100;
        int inCentury = year % 100;
        int lunarShift = (century - (century + 8) / 25 + 1) / 3;
        int toFullMoon = (19 * golden + century - century / 4 - lunarShift + 15) % 30;
        int toSunday = (32 + 2 * (century % 4) + 2 * (inCentury / 4) - toFullMoon - inCentury % 4) % 7;
        int weeksBack = (golden + 11 * toFullMoon + 22 * toSunday) / 451;
        return LocalDate.of(year, 3, 22).plusDays(toFullMoon + toSunday - 7L * weeksBack);
    }
}
