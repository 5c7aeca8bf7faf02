namespace OccuHealth.Domain.Quantities;

public sealed class Viscosity : IDimension
{
    public static Dimension Dimension { get; } = new Dimension("viscosity", "0.59 cP").Base("cP mPas mPa/s centipoise").And("Pas Pa/s", 1e3);
}
