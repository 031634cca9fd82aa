# Newton's law of cooling, fitted to each data set of a file. gnuplot runs this too.
T(x) = room + excess*exp(-x/tau)
set xlabel 'Time (min)'

do for [cup=0:1] {
    room = 20; excess = 60; tau = 10
    fit T(x) 'cooling.dat' index cup using 1:2:3 yerrors via room, excess, tau
    print sprintf('Cup %d reaches 50 C after %.1f min', cup, tau*log(excess/(50 - room)))
    plot 'cooling.dat' index cup with errorbars, T(x)
}
