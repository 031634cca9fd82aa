namespace PSCurveFit.Plotting.Scenes;

/// <summary>What a scene is asked to show.</summary>
/// <param name="Components">Whether each term of a sum is drawn too.</param>
internal readonly record struct SceneOptions(bool LogX = false, bool LogY = false, bool Components = false);
